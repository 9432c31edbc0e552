namespace CPcode.Files;

/// <summary>Splits text at LF, CRLF and CR. A last line needs no line end.</summary>
internal static class Lines
{
    public static CpList Split(Budget budget, CpString text)
    {
        // Measured first, since a file of line ends alone would make a list many times its size.
        var count = 0;
        var size = 0L;
        for (var rest = text; rest.Length > 0; count++)
        {
            size += ValueLimits.ElementSize + TakeLine(ref rest).Length;
        }

        budget.Charge(size);
        var lines = new CpValue[count];
        for (var i = 0; i < count; i++)
        {
            lines[i] = TakeLine(ref text);
        }

        return CpList.Wrap(lines);
    }

    private static CpString TakeLine(ref CpString rest)
    {
        var end = rest.Span.IndexOfAny((byte)'\r', (byte)'\n');
        var line = rest;
        if (end < 0)
        {
            rest = default;
            return line;
        }

        var breakLength = rest.Span[end..].StartsWith("\r\n"u8) ? 2 : 1;
        rest = rest.Slice(end + breakLength);
        return line.Slice(0, end);
    }
}
