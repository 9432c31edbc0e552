using System.Numerics;
using System.Runtime.CompilerServices;

namespace CPcode.Scanning;

/// <summary>Passes over the words that start no label, at one hash of their first letters each.</summary>
internal sealed class LabelFilter
{
    public const int KeyLength = sizeof(uint);

    private const int HashBits = 16;
    private const uint LowerCase = 0x20202020;

    private readonly ulong[] _hashes = new ulong[1 << (HashBits - 6)];
    private bool _hasOddStarts;

    /// <param name="symbols">The label, without its gaps.</param>
    /// <param name="gaps">A bit for each count of symbols after which it has one.</param>
    public void Add(ReadOnlySpan<int> symbols, ulong gaps)
    {
        _hasOddStarts |= symbols is [< 0x80 and not (>= 'a' and <= 'z'), ..];
        uint key = 0;
        for (var length = 0; length <= KeyLength; length++)
        {
            var goesOn = length < symbols.Length && symbols[length] is >= 'a' and <= 'z';
            if (length == KeyLength || !goesOn || ((gaps >> length) & 1) != 0)
            {
                // The next word of a name may follow a short label at once.
                AddKey(key, length, withAnyLetters: length == symbols.Length);
            }

            if (!goesOn)
            {
                break;
            }

            key |= length < KeyLength ? (uint)symbols[length] << (8 * length) : 0;
        }
    }

    /// <summary>A bit for each byte at which a label may start. Those of the last <see cref="KeyLength"/> bytes mean nothing.</summary>
    /// <param name="bytes">The block.</param>
    /// <param name="previous">The byte before it.</param>
    /// <param name="length">How many of its bytes are text.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Candidates(ByteMasks bytes, char previous, int length)
    {
        var inText = ByteMasks.First(length);
        var (lower, upper) = (bytes.InRange('a', 'z') & inText, bytes.InRange('A', 'Z') & inText);
        var (digits, leads) = (bytes.Digits(), bytes.InRange(0xC2, 0xF4) & inText);
        var letters = lower | upper;
        var followsWord = ((letters | digits) << 1) | (char.IsAsciiLetterOrDigit(previous) ? 1u : 0);
        var followsLower = (lower << 1) | (char.IsAsciiLetterLower(previous) ? 1u : 0);
        var starts = (letters & ~followsWord) | (upper & (followsLower | (lower >> 1)));

        // An accent among the first letters hides them from the hash.
        var beforeLead = letters & (leads >> 1);
        beforeLead |= letters & (beforeLead >> 1);
        beforeLead |= letters & (beforeLead >> 1);
        var candidates = leads | (starts & beforeLead);
        if (_hasOddStarts)
        {
            candidates |= bytes.InRange('!', '~') & ~letters & ~(digits & followsWord) & inText;
        }

        var hashes = _hashes;
        for (starts &= ByteMasks.First(ByteMasks.Size - KeyLength); starts != 0; starts &= starts - 1)
        {
            var index = BitOperations.TrailingZeroCount(starts);
            var count = BitOperations.TrailingZeroCount(~(letters >> index) | (1UL << KeyLength));
            var hash = Hash((bytes.FourAt(index) | LowerCase) & (uint)((1UL << (8 * count)) - 1));
            candidates |= ((hashes[hash >> 6] >> hash) & 1) << index;
        }

        return candidates;
    }

    private static int Hash(uint key) => (int)((key * 0x9E3779B1) >> (32 - HashBits));

    private void AddKey(uint key, int length, bool withAnyLetters)
    {
        var hash = Hash(key);
        _hashes[hash >> 6] |= 1UL << hash;
        for (uint letter = 'a'; withAnyLetters && length < KeyLength && letter <= 'z'; letter++)
        {
            AddKey(key | (letter << (8 * length)), length + 1, withAnyLetters);
        }
    }
}
