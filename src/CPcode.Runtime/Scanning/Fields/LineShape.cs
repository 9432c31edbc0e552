using System.Numerics;
using System.Runtime.CompilerServices;

namespace CPcode.Scanning;

/// <summary>What one quick reading shows of a line. Most lines of prose and logs need no other.</summary>
/// <param name="HasDigit">Whether it has a digit.</param>
/// <param name="HasLongNumber">Whether it has five in a row.</param>
/// <param name="MayHaveCells">Whether it has a separator that is not spaced as prose spaces it.</param>
/// <param name="Spaces">How many spaces it has.</param>
internal readonly record struct LineShape(bool HasDigit, bool HasLongNumber, bool MayHaveCells, int Spaces)
{
    private const int MostSpacesInCell = 3;

    /// <param name="text">The line, and whatever follows it.</param>
    /// <param name="length">The line's length.</param>
    [SkipLocalsInit]
    public static LineShape Of(ReadOnlySpan<byte> text, int length)
    {
        // The blocks overlap, so that no number is cut.
        const int Step = ByteMasks.Size - 4;
        Unsafe.SkipInit(out ByteMasks.Spare spare);
        var (anyDigits, anyCells, spaces, clauses) = (0UL, 0UL, 0, 0);
        for (var index = text.Skip(0, length, Chars.Blank); index < length; index += Step)
        {
            var bytes = new ByteMasks(text[index..], spare);
            var (inLine, counted) = (ByteMasks.First(length - index), ByteMasks.First(Math.Min(Step, length - index)));
            var digits = bytes.Digits() & inLine;
            var pairs = digits & (digits >> 1);
            if ((pairs & (pairs >> 2) & (digits >> 4)) != 0)
            {
                return new(HasDigit: true, HasLongNumber: true, MayHaveCells: true, spaces);
            }

            var blanks = bytes.Equal(' ') & inLine;
            var stops = (bytes.Equal(',') | bytes.Equal(';')) & counted;
            var firmMarks = bytes.Equal('\t') | bytes.Equal('|') | bytes.Equal(0xE2);
            var wideGaps = blanks & (blanks >> 1) & ~(bytes.Equal('.') << 1) & (inLine >> 2);
            anyDigits |= digits;
            anyCells |= ((firmMarks | wideGaps) & counted) | (stops & ~(blanks >> 1) & (inLine >> 1));
            spaces += BitOperations.PopCount(blanks & counted);
            clauses += BitOperations.PopCount(stops);
        }

        var isListOfWords = clauses > 0 && spaces <= MostSpacesInCell * (clauses + 1);
        return new(anyDigits != 0, HasLongNumber: false, anyCells != 0 || isListOfWords || text.At(0) == '\t', spaces);
    }
}
