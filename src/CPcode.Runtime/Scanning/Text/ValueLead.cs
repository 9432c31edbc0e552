using CPcode.Patterns;

namespace CPcode.Scanning;

/// <summary>What stands before a value: a mark, then perhaps spaces, then perhaps a quote.</summary>
/// <param name="MarkEnd">The index after the mark.</param>
/// <param name="Spaces">How many spaces follow it.</param>
/// <param name="IsQuoted">Whether a quote opens the value.</param>
/// <param name="IsAssignment">Whether the mark is an operator that assigns the value, which is otherwise a cell at best.</param>
internal readonly record struct ValueLead(int MarkEnd, int Spaces, bool IsQuoted, bool IsAssignment)
{
    public static readonly ByteSet Quotes = Chars.Of("\"'`");

    private const int MostSpaces = 160;

    public static ValueLead Before(ReadOnlySpan<byte> text, int start)
    {
        var isQuoted = Quotes.Contains((byte)text.At(start - 1));
        var opening = isQuoted ? start - 1 : start;
        var markEnd = text.SkipBack(opening, MostSpaces, " "u8);
        var mark = text.At(markEnd - 1);
        var isArrow = mark == '>' && text.At(markEnd - 2) == '=';
        return new(markEnd, opening - markEnd, isQuoted, IsAssignment: mark is '=' or ':' || isArrow);
    }
}
