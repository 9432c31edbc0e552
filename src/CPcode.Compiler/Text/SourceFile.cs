namespace CPcode.Compiler.Text;

/// <summary>The hash of a file's bytes, with the ID that a PDB has for its algorithm.</summary>
internal sealed record FileChecksum(string Algorithm, string Hex);

/// <summary>A script or values file. Two are equal when their paths and contents are.</summary>
internal sealed record SourceFile(string Path, string Text)
{
    private int[]? _lineStarts;

    /// <summary>Whether a byte-order mark came before the text, which leaves it out.</summary>
    public bool HasByteOrderMark { get; init; }

    public FileChecksum? Checksum { get; init; }

    public int LineCount => LineStarts.Length;

    private int[] LineStarts => _lineStarts ??= FindLineStarts(Text);

    public string this[SourceSpan span] => Text.Substring(span.Start, span.Length);

    public int LineAt(int offset)
    {
        var found = Array.BinarySearch(LineStarts, offset);
        return found >= 0 ? found + 1 : ~found;
    }

    public LinePosition PositionAt(int offset)
    {
        var line = LineAt(offset);
        return new LinePosition(line, offset - LineStarts[line - 1] + 1);
    }

    /// <summary>The span of a line, without its line end.</summary>
    public SourceSpan LineSpan(int line) =>
        SourceSpan.FromBounds(LineStarts[line - 1], Characters.EndOfLine(Text, LineStarts[line - 1]));

    public SourceSpan Trim(SourceSpan span)
    {
        var (start, end) = (span.Start, span.End);
        while (start < end && Characters.IsSpace(Text[start]))
        {
            start++;
        }

        while (start < end && Characters.IsSpace(Text[end - 1]))
        {
            end--;
        }

        return SourceSpan.FromBounds(start, end);
    }

    /// <summary>Splits trimmed text into its first word and the trimmed rest.</summary>
    public (SourceSpan Word, SourceSpan After) SplitWord(SourceSpan span)
    {
        var end = span.Start;
        while (end < span.End && !Characters.IsSpace(Text[end]))
        {
            end++;
        }

        return (SourceSpan.FromBounds(span.Start, end), Trim(SourceSpan.FromBounds(end, span.End)));
    }

    public bool Equals(SourceFile? other) =>
        other is not null
        && Path == other.Path
        && Text == other.Text
        && HasByteOrderMark == other.HasByteOrderMark
        && Checksum == other.Checksum;

    public override int GetHashCode() => Path.GetHashCode();

    private static int[] FindLineStarts(string text)
    {
        var starts = new List<int> { 0 };
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] == '\n' || (text[i] == '\r' && text.At(i + 1) != '\n'))
            {
                starts.Add(i + 1);
            }
        }

        return [.. starts];
    }
}
