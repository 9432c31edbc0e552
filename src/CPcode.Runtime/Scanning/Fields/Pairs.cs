namespace CPcode.Scanning;

/// <summary>Finds the name of a value that is written as a pair, as in <c>{"name": "ssn", "value": ...}</c>, in either order.</summary>
internal static class Pairs
{
    private const int LongestRecord = 1024;

    public static void Describe(ReadOnlySpan<byte> text, int value, Trust trust, FieldList fields)
    {
        var record = RecordAround(text, value);
        for (var index = 0; record[index..].IndexOfAny((byte)':', (byte)'=') is >= 0 and var skipped; )
        {
            var sign = index + skipped;
            var keyEnd = record.SkipBack(sign, 8, " \"'\\"u8);
            if (Vocabulary.NameKeys.Has(record[record.SkipBack(keyEnd, 32, Chars.Key)..keyEnd]))
            {
                fields.Add(ValueAt(record, sign + 1), trust);
            }

            index = sign + 1;
        }
    }

    /// <summary>The value that starts after any spaces and quotes at an index.</summary>
    public static ReadOnlySpan<byte> ValueAt(ReadOnlySpan<byte> text, int index)
    {
        var start = text.Skip(index, 16, " >\"'\\"u8);
        var isTight = start == index;
        var rest = text.After(start, NameList.LongestName);
        var length = rest.IndexOfAny(isTight ? " &;\"',\r\n<>"u8 : "\"',\r\n<"u8);
        return length < 0 ? rest : rest[..length];
    }

    /// <summary>The object, tag, item of a list or line that a value belongs to.</summary>
    private static ReadOnlySpan<byte> RecordAround(ReadOnlySpan<byte> text, int value)
    {
        var before = text.Before(value, LongestRecord);
        var after = text.After(value, LongestRecord);
        var opening = before.LastIndexOfAny("{}<>"u8);
        if (opening >= 0 && before[opening] is (byte)'{' or (byte)'<')
        {
            var closing = after.IndexOfAny("{}<>"u8);
            return text[(value - before.Length + opening)..(value + Math.Max(0, closing))];
        }

        var lineStart = value - before.Length + before.LastLineStart();
        var isYaml = !text[lineStart..value].Contains((byte)'=');
        var start = isYaml ? StartOfItem(text, lineStart, value - before.Length) : lineStart;
        var end = isYaml ? EndOfItem(after) : after.IndexOfLineEnd();
        return text[start..(value + (end < 0 ? after.Length : end))];
    }

    private static int StartOfItem(ReadOnlySpan<byte> text, int lineStart, int limit)
    {
        while (lineStart > limit && !StartsItem(text[lineStart..]))
        {
            lineStart = limit + text[limit..(lineStart - 1)].LastIndexOf((byte)'\n') + 1;
        }

        return lineStart;
    }

    private static int EndOfItem(ReadOnlySpan<byte> text)
    {
        for (var end = 0; text[end..].IndexOf((byte)'\n') is >= 0 and var length; )
        {
            end += length + 1;
            if (StartsItem(text[end..]))
            {
                return end;
            }
        }

        return -1;
    }

    private static bool StartsItem(ReadOnlySpan<byte> line) =>
        line.At(line.Skip(0, 80, Chars.Blank)) is '-' or '}' or '\r' or '\n';
}
