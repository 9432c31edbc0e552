using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;

namespace CPcode.Scanning;

/// <summary>Passes over the words that start no label, at one hash of their first letters each.</summary>
/// <remarks>A word with a capital inside may be several words of a name, so its key is shorter, and less exact.</remarks>
internal sealed class LabelFilter
{
    public const int KeyLength = WordKeys.Length;

    private const int MixedKeyLength = 4;
    private const int HashBits = 16;

    private static readonly string[] Suffixes = Vocabulary.SuffixWords.Split(' ');

    private readonly ulong[] _hashes = new ulong[1 << (HashBits - 6)];

    // Short labels give many mixed keys, which would crowd the one table that most words probe.
    private readonly ulong[] _mixedHashes = new ulong[1 << (HashBits - 6)];
    private bool _hasOddStarts;

    /// <param name="symbols">The label, without its gaps.</param>
    /// <param name="gaps">A bit for each count of symbols after which it has one.</param>
    public void Add(ReadOnlySpan<int> symbols, ulong gaps)
    {
        _hasOddStarts |= symbols is [< 'À' and not (>= 'a' and <= 'z'), ..];
        if (symbols is [>= 0x80 and var first, ..])
        {
            Span<byte> bytes = [0, 0, 0, 0];
            new Rune(first).EncodeToUtf8(bytes);
            Set(_hashes, KeyBeyondAscii(BinaryPrimitives.ReadUInt32LittleEndian(bytes)));
            return;
        }

        ulong key = 0;
        var length = 0;
        for (; length < Math.Min(symbols.Length, KeyLength) && symbols[length] is >= 'a' and <= 'z'; length++)
        {
            if (((gaps >> length) & 1) != 0)
            {
                AddWord(key);
            }

            key |= (ulong)symbols[length] << (8 * length);
        }

        AddWord(key);
        if (length == symbols.Length && length < KeyLength)
        {
            AddEndings(key, length);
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
        var lower = bytes.InRange('a', 'z') & inText;
        var upper = bytes.InRange('A', 'Z') & inText;
        var digits = bytes.Digits();
        var leads = bytes.InRange(0xC2, 0xF4) & inText;
        var letters = lower | upper;
        var followsWord = ((letters | digits) << 1) | (char.IsAsciiLetterOrDigit(previous) ? 1u : 0);
        var followsLower = (lower << 1) | (char.IsAsciiLetterLower(previous) ? 1u : 0);
        var starts = (letters & ~followsWord) | (upper & (followsLower | (lower >> 1)));
        starts &= ByteMasks.First(ByteMasks.Size - KeyLength);

        var mixed = starts & LettersBefore(upper, letters);
        var candidates = Probe(bytes, starts & ~mixed, letters, KeyLength, _hashes);
        if (mixed != 0)
        {
            candidates |= Probe(bytes, mixed, letters, MixedKeyLength, _mixedHashes);
        }

        if (leads != 0)
        {
            // An accent among the first letters hides them from the hash.
            candidates |= (starts & LettersBefore(leads, letters)) | CandidatesBeyondAscii(bytes, letters, leads);
        }

        if (_hasOddStarts)
        {
            candidates |= (bytes.InRange('!', '~') | leads) & ~letters & ~(digits & followsWord) & inText;
        }

        return candidates;
    }

    /// <summary>The letters from which only letters lead to one of some bytes, within a key's length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong LettersBefore(ulong targets, ulong letters)
    {
        var before = letters & (targets >> 1);
        before |= letters & (before >> 1);
        var pairs = letters & (letters >> 1);
        before |= pairs & (before >> 2);
        return before | (pairs & (pairs >> 2) & (before >> 4));
    }

    private static int Hash(ulong key) => WordKeys.Hash(key, HashBits);

    private static void Set(ulong[] hashes, ulong key) => hashes[Hash(key) >> 6] |= 1UL << Hash(key);

    /// <summary>The bytes of the first character, or the first three of them.</summary>
    private static ulong KeyBeyondAscii(ulong bytes) => bytes & ((byte)bytes < 0xE0 ? 0xFFFFu : 0xFFFFFFu);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Probe(ByteMasks bytes, ulong starts, ulong letters, int keyLength, ulong[] hashes)
    {
        ulong passed = 0;
        for (; starts != 0; starts &= starts - 1)
        {
            var index = BitOperations.TrailingZeroCount(starts);
            var count = BitOperations.TrailingZeroCount(~(letters >> index) | (1UL << keyLength));
            var hash = Hash(WordKeys.Of(bytes.EightAt(index), count));
            passed |= ((hashes[hash >> 6] >> hash) & 1) << index;
        }

        return passed;
    }

    /// <summary>A letter that has case or an accent has other bytes than its symbol, so each word that starts with one is tried.</summary>
    private ulong CandidatesBeyondAscii(ByteMasks bytes, ulong letters, ulong leads)
    {
        var cased = leads & bytes.InRange(0xC3, 0xD5);
        var candidates = (cased & ~(letters << 1) & ~(cased << 2)) | (leads & bytes.Equal(0xE1));
        var others = leads & bytes.InRange(0xD6, 0xF4) & ByteMasks.First(ByteMasks.Size - KeyLength);
        for (; others != 0; others &= others - 1)
        {
            var index = BitOperations.TrailingZeroCount(others);
            var hash = Hash(KeyBeyondAscii(bytes.EightAt(index)));
            candidates |= ((_hashes[hash >> 6] >> hash) & 1) << index;
        }

        return candidates;
    }

    private void AddWord(ulong key)
    {
        Set(_hashes, key);
        Set(_mixedHashes, (uint)key);
    }

    /// <summary>A suffix may follow a label at once, and so may the next word of a name.</summary>
    private void AddEndings(ulong key, int length)
    {
        AddMixedWithAnyLetters(key, length);
        foreach (var suffix in Suffixes)
        {
            var longer = key;
            for (var index = 0; index < suffix.Length && length + index < KeyLength; index++)
            {
                longer |= (ulong)suffix[index] << (8 * (length + index));
            }

            Set(_hashes, longer);
        }
    }

    private void AddMixedWithAnyLetters(ulong key, int length)
    {
        for (ulong letter = 'a'; length < MixedKeyLength && letter <= 'z'; letter++)
        {
            var longer = key | (letter << (8 * length));
            Set(_mixedHashes, longer);
            AddMixedWithAnyLetters(longer, length + 1);
        }
    }
}
