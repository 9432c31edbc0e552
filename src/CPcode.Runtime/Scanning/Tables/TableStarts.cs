using System.Numerics;
using System.Runtime.CompilerServices;

namespace CPcode.Scanning;

/// <summary>Finds the lines that may be a table's headings, by a quick look at 64 bytes at a time.</summary>
/// <remarks>
/// Such a line has a separator as prose and code seldom write one, as in <c>a,b</c> or <c>a | b</c>. Or it ends in a
/// word, and the next one starts with a number.
/// </remarks>
internal static class TableStarts
{
    /// <summary>The index of the first such mark in a range, or else the range's end.</summary>
    [SkipLocalsInit]
    public static int Find(ReadOnlySpan<byte> text, int from, int to)
    {
        // Each block has one byte before the first that counts, and two after the last.
        const int Step = ByteMasks.Size - 3;
        Unsafe.SkipInit(out ByteMasks.Spare spare);
        for (var block = Math.Max(0, from - 1); block + 1 < to; block += Step)
        {
            var bytes = new ByteMasks(text[block..], spare);
            var letters = bytes.Letters() | bytes.InRange(0x80, 0xFF);
            var (digits, quotes) = (bytes.Digits(), bytes.Equal('"'));
            var (spaces, bars) = (bytes.Equal(' '), bytes.Equal('|'));
            var followsWord = (letters | digits | quotes) << 1;
            var marks = bytes.Equal(',') | bytes.Equal(';') | bytes.Equal('^') | bytes.Equal('~') | bytes.Equal(1);
            var tight = marks & followsWord & ((letters | quotes) >> 1);
            var boxes = bytes.Equal(Separators.BoxDrawing) & (bytes.InRange(0x94, 0x95) >> 1);
            var drawn = (bars & ~(bars << 1) & ~(bars >> 1)) | boxes | (bytes.Equal('\t') & followsWord);
            var aligned = (letters << 1) & spaces & (spaces >> 1);
            var listed = (letters << 1) & bytes.InRange('\n', '\r') & ((digits >> 1) | (digits >> 2));
            var found = (tight | drawn | aligned | listed) & (ByteMasks.First(Step) << 1);
            if (found != 0)
            {
                return Math.Min(to, block + BitOperations.TrailingZeroCount(found));
            }
        }

        return to;
    }
}
