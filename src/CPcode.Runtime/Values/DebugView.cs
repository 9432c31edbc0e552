using System.Diagnostics;
using System.Globalization;
using System.Text;

namespace CPcode;

/// <summary>Shows a value in a debugger as a script would write it, and lets a list or an array be opened.</summary>
/// <example><c>["a\x00", 1, NULL, 10.0.0.0/8]</c></example>
internal sealed class DebugView(CpValue value)
{
    private const int LongestText = 300;

    public DebugView(CpList list)
        : this((CpValue)list) { }

    public DebugView(CpArray array)
        : this((CpValue)array) { }

    [DebuggerBrowsable(DebuggerBrowsableState.RootHidden)]
    public Array Items => value.AsList()?.ToArray() ?? (Array?)value.AsArray()?.ToArray() ?? Array.Empty<CpValue>();

    public static string TextOf(CpValue value)
    {
        var text = new StringBuilder();
        Append(text, value);
        return text.Length > LongestText ? $"{text.ToString(0, LongestText)}..." : text.ToString();
    }

    private static void Append(StringBuilder text, CpValue value)
    {
        if (value.AsString() is { } str)
        {
            AppendQuoted(text, str.Span);
        }
        else if (value.AsPattern() is { } pattern)
        {
            AppendQuoted(text.Append("pattern("), pattern.Source.Span).Append(')');
        }
        else if (value.AsList() is { } list)
        {
            AppendEach(text.Append('['), list, item => Append(text, item)).Append(']');
        }
        else if (value.AsArray() is { } array)
        {
            AppendEach(text.Append('{'), array, element =>
                {
                    Append(text, element.Key);
                    Append(text.Append(": "), element.Value);
                })
                .Append('}');
        }
        else
        {
            text.Append(value.ToString());
        }
    }

    private static StringBuilder AppendEach<T>(StringBuilder text, IEnumerable<T> items, Action<T> append)
    {
        foreach (var (index, item) in items.TakeWhile(_ => text.Length <= LongestText).Index())
        {
            text.Append(index > 0 ? ", " : "");
            append(item);
        }

        return text;
    }

    private static StringBuilder AppendQuoted(StringBuilder text, ReadOnlySpan<byte> bytes)
    {
        text.Append('"');
        while (!bytes.IsEmpty && text.Length <= LongestText)
        {
            var isValid =
                Rune.DecodeFromUtf8(bytes, out var rune, out var length) == System.Buffers.OperationStatus.Done;
            var isPlain = isValid && !Rune.IsControl(rune);
            text.Append(
                bytes[0] switch
                {
                    (byte)'"' or (byte)'\\' => $"\\{rune}",
                    (byte)'\n' => "\\n",
                    (byte)'\r' => "\\r",
                    (byte)'\t' => "\\t",
                    _ when isPlain => rune.ToString(),
                    var other => "\\x" + other.ToString("x2", CultureInfo.InvariantCulture),
                }
            );
            bytes = bytes[(isPlain ? length : 1)..];
        }

        return text.Append('"');
    }
}
