using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.Intrinsics;
using System.Text;

namespace CPcode.Scanning;

/// <summary>
/// Passes over the ASCII words that start no keyword, at one hash each however many keywords there are.
/// </summary>
internal sealed class FirstWordFilter
{
    private const int BlockLength = 16;
    private const int BitsPerKeyword = 32;
    private const int FewestBits = 1 << 14;
    private const int MostBits = 1 << 26;

    private readonly ulong[] _hashes;
    private readonly int _hashBits;
    private readonly bool[] _firstMarks = new bool[128];
    private bool _hasFirstMarks;

    public FirstWordFilter(int keywords)
    {
        _hashBits = BitOperations.Log2((ulong)Math.Clamp((long)BitsPerKeyword * keywords, FewestBits, MostBits));
        _hashes = new ulong[(1 << _hashBits) / 64];
    }

    public void Add(ReadOnlySpan<byte> keyword)
    {
        ulong key = 0;
        var length = 0;
        for (var position = 0; position < keyword.Length && length < WordKeys.Length; )
        {
            var symbol = KeywordSymbols.Read(keyword, ref position);
            if (symbol < 128 && char.IsAsciiLetterOrDigit((char)symbol))
            {
                key |= (ulong)symbol << (8 * length);
                length++;
            }
            else if (length > 0 || symbol >= 128)
            {
                break;
            }
            else if (symbol != KeywordSymbols.Space)
            {
                _firstMarks[symbol] = true;
                _hasFirstMarks = true;
                break;
            }
        }

        var hash = WordKeys.Hash(key, _hashBits);
        _hashes[hash >> 6] |= 1UL << hash;
    }

    /// <summary>
    /// The first position from another on at which a keyword may start, or one at or after <paramref name="to"/>.
    /// </summary>
    public int NextCandidate(ReadOnlySpan<byte> text, int position, int to)
    {
        for (; position < to && position > 0 && position + (2 * BlockLength) <= text.Length; position += BlockLength)
        {
            var block = text.Slice(position, 2 * BlockLength);
            var letters = LettersAndDigits(block) | (LettersAndDigits(block[BlockLength..]) << BlockLength);
            var followsWord = (letters << 1) | (char.IsAsciiLetterOrDigit((char)text[position - 1]) ? 1u : 0);
            var wordStarts = letters & ~followsWord;
            var others = _hasFirstMarks ? ~letters : Vector128.Create(block).ExtractMostSignificantBits();
            for (uint starts = (ushort)(wordStarts | others); starts != 0; starts &= starts - 1)
            {
                var index = BitOperations.TrailingZeroCount(starts);
                var wordLength = BitOperations.TrailingZeroCount(~(letters >> index) | (1u << WordKeys.Length));
                if (MayStart(block[index..], wordLength))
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
        var lowerCase = bytes | Vector128.Create((byte)0x20);
        var letters = Vector128.LessThan(lowerCase - Vector128.Create((byte)'a'), Vector128.Create((byte)26));
        var digits = Vector128.LessThan(bytes - Vector128.Create((byte)'0'), Vector128.Create((byte)10));
        return (letters | digits).ExtractMostSignificantBits();
    }

    private bool MayStart(ReadOnlySpan<byte> text, int wordLength)
    {
        if (wordLength == 0)
        {
            return Ascii.IsValid(text[0]) ? _firstMarks[text[0]] : !Utf8Edges.IsContinuation(text[0]);
        }

        var hash = WordKeys.Hash(WordKeys.Of(BinaryPrimitives.ReadUInt64LittleEndian(text), wordLength), _hashBits);

        // Another script's letter may go on with the word, and even equal an ASCII one.
        return ((_hashes[hash >> 6] >> hash) & 1) != 0 || !Ascii.IsValid(text[wordLength]);
    }
}
