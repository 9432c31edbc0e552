using System.Buffers;

namespace CPcode.Redaction;

/// <summary>Finds where a run of characters ends. The end of the text ends every run.</summary>
internal static class CharRuns
{
    /// <summary>The index of the first character from a start on that is no member of a set.</summary>
    public static int EndOfRun(this ReadOnlySpan<char> text, int start, SearchValues<char> members) =>
        EndAfter(text, start, text[start..].IndexOfAnyExcept(members));

    /// <summary>The index of the first of some stops from a start on.</summary>
    public static int NextStop(this ReadOnlySpan<char> text, int start, SearchValues<char> stops) =>
        EndAfter(text, start, text[start..].IndexOfAny(stops));

    /// <summary>The index of the first line feed from a start on.</summary>
    public static int EndOfLine(this ReadOnlySpan<char> text, int start) =>
        EndAfter(text, start, text[start..].IndexOf('\n'));

    private static int EndAfter(ReadOnlySpan<char> text, int start, int length) =>
        length < 0 ? text.Length : start + length;
}
