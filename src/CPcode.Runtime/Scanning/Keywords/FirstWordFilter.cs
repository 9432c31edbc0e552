using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.Intrinsics;
using System.Text;

namespace CPcode.Scanning;

/// <summary>Passes over the ASCII words that start no keyword, at one hash each however many keywords there are.</summary>
internal sealed class FirstWordFilter
{
    private const int BlockLength = 16;
    private const int KeyLength = sizeof(ulong);
    private const int BitsPerKeyword = 32;

    // Digits have this bit already.
    private const ulong LowerCase = 0x2020202020202020;

    private readonly ulong[] _hashes;
    private readonly int _shift;
    private readonly bool[] _firstMarks = new bool[128];
    private bool _hasFirstMarks;

    public FirstWordFilter(int keywords)
    {
        var bits = BitOperations.Log2((ulong)Math.Clamp((long)BitsPerKeyword * keywords, 1 << 14, 1 << 26));
        (_hashes, _shift) = (new ulong[1 << (bits - 6)], 64 - bits);
    }

    public void Add(ReadOnlySpan<byte> keyword)
    {
        ulong key = 0;
        for (int position = 0, length = 0; position < keyword.Length && length < KeyLength; )
        {
            var symbol = KeywordSymbols.Read(keyword, ref position);
            if (symbol < 128 && char.IsAsciiLetterOrDigit((char)symbol))
            {
                key |= (ulong)symbol << (8 * length++);
            }
            else if (length > 0 || symbol >= 128)
            {
                break;
            }
            else if (symbol != KeywordSymbols.Space)
            {
                _firstMarks[symbol] = _hasFirstMarks = true;
                break;
            }
        }

        var hash = Hash(key);
        _hashes[hash >> 6] |= 1UL << hash;
    }

    /// <summary>The first position from another on at which a keyword may start, or one at or after <paramref name="to"/>.</summary>
    public int NextCandidate(ReadOnlySpan<byte> text, int position, int to)
    {
        for (; position < to && position > 0 && position + (2 * BlockLength) <= text.Length; position += BlockLength)
        {
            var block = text.Slice(position, 2 * BlockLength);
            var letters = LettersAndDigits(block) | (LettersAndDigits(block[BlockLength..]) << BlockLength);
            var wordStarts =
                letters & ~((letters << 1) | (char.IsAsciiLetterOrDigit((char)text[position - 1]) ? 1u : 0));
            var others = _hasFirstMarks ? ~letters : Vector128.Create(block).ExtractMostSignificantBits();
            for (uint starts = (ushort)(wordStarts | others); starts != 0; starts &= starts - 1)
            {
                var index = BitOperations.TrailingZeroCount(starts);
                if (MayStart(block[index..], BitOperations.TrailingZeroCount(~(letters >> index) | (1u << KeyLength))))
                {
                    return position + index;
                }
            }
        }

        return position;
    }

    private static uint LettersAndDigits(ReadOnlySpan<byte> block)
    {
        var bytes = Vector128.Create(block);
        var letters = Vector128.LessThan(
            (bytes | Vector128.Create((byte)0x20)) - Vector128.Create((byte)'a'),
            Vector128.Create((byte)26)
        );
        return (
            letters | Vector128.LessThan(bytes - Vector128.Create((byte)'0'), Vector128.Create((byte)10))
        ).ExtractMostSignificantBits();
    }

    private bool MayStart(ReadOnlySpan<byte> text, int wordLength)
    {
        if (wordLength == 0)
        {
            return Ascii.IsValid(text[0]) ? _firstMarks[text[0]] : !Utf8Edges.IsContinuation(text[0]);
        }

        // Another script's letter may go on with the word, and even equal an ASCII one.
        var hash = Hash(
            (BinaryPrimitives.ReadUInt64LittleEndian(text) | LowerCase) & (ulong.MaxValue >> (64 - (8 * wordLength)))
        );
        return ((_hashes[hash >> 6] >> hash) & 1) != 0 || !Ascii.IsValid(text[wordLength]);
    }

    private int Hash(ulong key) => (int)((key * 0x9E3779B97F4A7C15) >> _shift);
}
