using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Text;
using CPcode.Scanning;

namespace CPcode.Indexes;

/// <summary>A run of letters or a run of digits.</summary>
/// <param name="Start">Its start in the text.</param>
/// <param name="End">Its end there.</param>
/// <param name="FormStart">Its start in <see cref="WordList.Forms"/>.</param>
/// <param name="FormEnd">Its end there.</param>
internal record struct Word(int Start, int End, int FormStart, int FormEnd)
{
    public readonly int FormLength => FormEnd - FormStart;
}

/// <summary>
/// Which words a <see cref="WordList"/> takes. To leave some out at once is what makes a search quick.
/// </summary>
internal enum WordChoice
{
    All,

    /// <summary>The numbers. Words beside characters beyond ASCII may come too.</summary>
    Numbers,

    /// <summary>All but the numbers of one or two digits.</summary>
    NoShortNumbers,
}

/// <summary>
/// Splits folded text into words, alike for building an index and for scanning. It keeps its buffers for the next text.
/// </summary>
/// <example><c>Müller, AB-12c</c> has four words, whose forms stand together as <c>mullerab12c</c>.</example>
internal sealed class WordList(WordChoice choice = WordChoice.All)
{
    /// <summary>How many bytes may be read beyond the last form.</summary>
    public const int Padding = 16;

    private const int Size = ByteMasks.Size;

    private Word[] _words = new Word[Size];
    private byte[] _forms = [];
    private int _count;
    private int _formsLength;

    public ReadOnlySpan<Word> All => _words.AsSpan(0, _count);

    /// <summary>
    /// The words in lower case and without accents, with nothing between them. Bytes of no meaning follow.
    /// </summary>
    public ReadOnlySpan<byte> Forms => _forms;

    public static bool IsDigit(byte form) => form <= '9';

    /// <summary>Lists the words of a stretch of text, in place of the earlier ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(ReadOnlySpan<byte> text, int from, int to)
    {
        // A form is at most half as long again as its character, as that of U+023A is.
        var room = to - from + ((to - from) / 2) + Size;
        _forms = _forms.Length < room ? new byte[Math.Max(room, 2 * _forms.Length)] : _forms;
        (_count, _formsLength) = (0, 0);
        text = text[..to];
        var spare = default(Tail);
        for (var position = from; position < to; )
        {
            scoped var block = text[position..];
            if (block.Length < Size + Padding)
            {
                ((Span<byte>)spare).Clear();
                block.CopyTo(spare);
                block = spare;
            }

            var end = ReadAscii(block, position);
            position = end > position ? end : ReadOneRun(text, position);
        }
    }

    /// <summary>
    /// Adds the words of a block of 64 bytes, up to the first that goes beyond it
    /// or beyond ASCII. Gives that one's start.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ReadAscii(ReadOnlySpan<byte> block, int position)
    {
        var masks = new ByteMasks(block, default);
        var (letters, digits, others) = (masks.Letters(), masks.Digits(), masks.InRange(0x80, 0xFF));

        // The block is cut after the last gap before any such word.
        var gaps = ~(letters | digits | others) & (others - 1);
        var length = Size - BitOperations.LeadingZeroCount(gaps);
        if (choice == WordChoice.Numbers)
        {
            letters = 0;
        }
        else if (choice == WordChoice.NoShortNumbers)
        {
            var thirds = digits & (digits << 1) & (digits << 2);
            digits = thirds | (thirds >> 1) | (thirds >> 2);
        }

        var starts = ((letters & ~(letters << 1)) | (digits & ~(digits << 1))) & ByteMasks.First(length);
        var ends = (~letters & (letters << 1)) | (~digits & (digits << 1));

        MakeRoom(Size);
        ref var source = ref MemoryMarshal.GetReference(block);
        ref var forms = ref MemoryMarshal.GetArrayDataReference(_forms);
        ref var word = ref _words[_count];
        var formStart = _formsLength;
        _count += BitOperations.PopCount(starts);
        for (; starts != 0; starts &= starts - 1, ends &= ends - 1)
        {
            var (start, end) = (BitOperations.TrailingZeroCount(starts), BitOperations.TrailingZeroCount(ends));
            var done = 0;
            do
            {
                // This bit makes a letter small, and every digit has it already.
                var form = Vector128.LoadUnsafe(ref source, (uint)(start + done)) | Vector128.Create((byte)0x20);
                form.StoreUnsafe(ref forms, (uint)(formStart + done));
                done += Vector128<byte>.Count;
            } while (done < end - start);

            (word.Start, word.End, word.FormStart) = (position + start, position + end, formStart);
            word.FormEnd = formStart += end - start;
            word = ref Unsafe.Add(ref word, 1);
        }

        _formsLength = formStart;
        return position + length;
    }

    /// <summary>
    /// Adds the words up to the next gap in ASCII, a character at a time. Gives the position after that gap.
    /// </summary>
    private int ReadOneRun(ReadOnlySpan<byte> text, int position)
    {
        // The end of the text reads as a NUL, which is a gap.
        for (var previous = CharacterKind.Gap; ; )
        {
            Rune.DecodeFromUtf8(position < text.Length ? text[position..] : "\0"u8, out var character, out var size);
            var kind = Letters.KindOf(character);
            position += size;
            if (previous == CharacterKind.Digit && kind != previous)
            {
                EndNumber();
            }

            if (kind == CharacterKind.Gap && character.IsAscii)
            {
                return position;
            }

            var isLoneMark = kind == CharacterKind.Mark && previous is (CharacterKind.Gap or CharacterKind.Digit);
            if (kind == CharacterKind.Gap || isLoneMark)
            {
                previous = CharacterKind.Gap;
                continue;
            }

            if (kind == CharacterKind.Word || (kind != previous && kind != CharacterKind.Mark))
            {
                MakeRoom(1);
                _words[_count++] = new(position - size, position, _formsLength, _formsLength);
                previous = kind;
            }

            _formsLength += Letters.Write(character, kind, _forms.AsSpan(_formsLength, Letters.LongestForm));
            (_words[_count - 1].End, _words[_count - 1].FormEnd) = (position, _formsLength);
        }
    }

    private void EndNumber()
    {
        if (choice == WordChoice.NoShortNumbers && _words[_count - 1].FormLength <= 2)
        {
            _formsLength = _words[--_count].FormStart;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MakeRoom(int words)
    {
        if (_count + words > _words.Length)
        {
            Array.Resize(ref _words, 2 * (_count + words));
        }
    }

    [InlineArray(Size + Padding)]
    private struct Tail
    {
        private byte _first;
    }
}
