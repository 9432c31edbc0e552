using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using CPcode.Patterns;

namespace CPcode.Scanning;

/// <summary>Passes over the words that start no label, at one hash of their first letters each.</summary>
/// <remarks>
/// A word ends where its case changes. Few words are a whole label. More are the start of one, as <c>user</c> is of
/// <c>user password</c>, so those are hashed again with the next two letters:
/// <c>userPa</c> passes, and <c>userName</c> does not.
/// </remarks>
internal sealed class LabelFilter
{
    /// <summary>
    /// The starts that one block of bytes serves. Each needs a key's bytes, and one to see where it ends.
    /// </summary>
    public const int Step = ByteMasks.Size - WordKeys.Length - 1;

    public const int MostBlocks = 16;

    private const int HashBits = 17;
    private const int LongestGap = 3;

    private static readonly string[] Suffixes = Vocabulary.SuffixWords.Split(' ');

    // Both hold a bit for each hash: of the words that are or start a label, and of
    // those that are one or go on as one does.
    private readonly ulong[] _starts = new ulong[1 << (HashBits - 6)];
    private readonly ulong[] _labels = new ulong[1 << (HashBits - 6)];

    // The digits and marks that labels start with.
    private byte[] _oddStarts = [];

    /// <param name="symbols">The label, without its gaps.</param>
    /// <param name="gaps">A bit for each symbol that follows a gap.</param>
    public void Add(ReadOnlySpan<int> symbols, ulong gaps)
    {
        if (symbols is [< 'À' and not (>= 'a' and <= 'z') and var odd, ..])
        {
            var lead = odd < 0x80 ? (byte)odd : (byte)0xC2;
            _oddStarts = _oddStarts.Contains(lead) ? _oddStarts : [.. _oddStarts, lead];
        }

        if (symbols is [>= 0x80 and var first, ..])
        {
            Span<byte> bytes = [0, 0, 0, 0];
            new Rune(first).EncodeToUtf8(bytes);
            AddLabel(KeyBeyondAscii(BinaryPrimitives.ReadUInt32LittleEndian(bytes)));
            return;
        }

        // The text's letters are read across a mark, as in a/c, just as across a space.
        if (symbols is [>= 'a' and <= 'z', < 0x80 and not (>= 'a' and <= 'z'), >= 'a' and <= 'z', ..])
        {
            Add([symbols[0], .. symbols[2..]], (gaps >> 1) | 2);
            return;
        }

        var letters = symbols.IndexOfAnyExceptInRange('a', 'z') is >= 0 and var other ? symbols[..other] : symbols;
        ulong key = 0;
        for (var length = 1; length <= Math.Min(letters.Length, WordKeys.Length); length++)
        {
            key |= (ulong)letters[length - 1] << (8 * (length - 1));
            var isWhole = length == letters.Length || length == WordKeys.Length;
            AddStart(key, mayEndAtGap: isWhole || ((gaps >> length) & 1) != 0);
            if (isWhole)
            {
                AddLabel(key);
            }
            else
            {
                AddLabel(Continued(key, letters[length], length + 1 < letters.Length ? letters[length + 1] : 0));
            }
        }

        if (letters.Length == symbols.Length && letters.Length < WordKeys.Length)
        {
            AddSuffixes(key, letters.Length);
        }
    }

    /// <summary>
    /// Gives a bit for each byte of a range at which a label may start, in one word for each <see cref="Step"/> bytes.
    /// </summary>
    /// <param name="text">The text, which may be followed by bytes that are not part of it.</param>
    /// <param name="range">The starts to try, at most <see cref="MostBlocks"/> steps.</param>
    /// <param name="length">The text's own length.</param>
    /// <param name="candidates">Room for <see cref="MostBlocks"/> words.</param>
    /// <remarks>
    /// A branch that depends on the text costs as much as five words, so each step is a loop with hardly any. They
    /// are methods of their own, since the JIT compiler runs out of registers where it merges them.
    /// </remarks>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.NoInlining)]
    public Span<ulong> Candidates(ReadOnlySpan<byte> text, MatchSpan range, int length, Span<ulong> candidates)
    {
        Unsafe.SkipInit(out ByteMasks.Spare spare);
        Unsafe.SkipInit(out Edges edges);
        Unsafe.SkipInit(out Words words);
        var blocks = 0;
        for (var block = range.Start; block < range.End; block += Step, blocks++)
        {
            var bytes = new ByteMasks(text[block..], spare);
            var inText = ByteMasks.First(length - block);
            var wanted = ByteMasks.First(Math.Min(Step, range.End - block)) & inText;

            var (lower, upper) = (bytes.InRange('a', 'z') & inText, bytes.InRange('A', 'Z') & inText);
            var (letters, digits) = (lower | upper, bytes.Digits());
            var followsWord = ((letters | digits) << 1) | text.Bit(block - 1, Chars.Alphanumeric);
            var followsLower = (lower << 1) | (char.IsAsciiLetterLower(text.At(block - 1)) ? 1u : 0);
            var humps = upper & (followsLower | (lower >> 1));
            var starts = ((letters & ~followsWord) | humps) & wanted;
            edges[blocks] = (starts, (~letters | humps) >> 1, humps);
            candidates[blocks] = OddCandidates(bytes, starts, letters, digits & followsWord) & wanted;
        }

        text = text[range.Start..];
        var count = ListWords(text, edges[..blocks], ref words[0], spare);
        MarkLabels(text, words[..count], candidates, spare);
        return candidates[..blocks];
    }

    /// <summary>The key of a word with the next two letters of a label, of which the second is 0 at its end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Continued(ulong key, int first, int second) =>
        ~key ^ ((ulong)(uint)((first << 5) | (second & 31)) << 49);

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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Hash(ulong key) => WordKeys.Hash(key, HashBits);

    /// <summary>The bytes of the first character, or the first three of them.</summary>
    private static ulong KeyBeyondAscii(ulong bytes) => bytes & ((byte)bytes < 0xE0 ? 0xFFFFu : 0xFFFFFFu);

    /// <summary>Lists the words that are or start a label, and gives their count.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private int ListWords(
        ReadOnlySpan<byte> text,
        ReadOnlySpan<(ulong Starts, ulong Ends, ulong Humps)> edges,
        ref int words,
        Span<byte> spare
    )
    {
        ref var table = ref MemoryMarshal.GetArrayDataReference(_starts);
        nuint count = 0;
        for (var block = 0; block < edges.Length; block++)
        {
            var bytes = new ByteMasks(text[(block * Step)..], spare);
            for (var (starts, ends, humps) = edges[block]; starts != 0; starts &= starts - 1)
            {
                var index = BitOperations.TrailingZeroCount(starts);
                var size = BitOperations.TrailingZeroCount((ends >> index) | (1UL << (WordKeys.Length - 1))) + 1;
                var hash = Hash(WordKeys.Of(bytes.EightAt(index), size));
                Unsafe.Add(ref words, count) = (block << 16) + (size << 8) + index;
                var endsAtHump = (int)(humps >> (index + size)) & 1;
                count += (nuint)(Unsafe.Add(ref table, (uint)hash >> 6) >> (hash + endsAtHump)) & 1;
            }
        }

        return (int)count;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void MarkLabels(ReadOnlySpan<byte> text, ReadOnlySpan<int> words, Span<ulong> candidates, Span<byte> spare)
    {
        foreach (var word in words)
        {
            var (block, size, index) = (word >> 16, (byte)(word >> 8), (byte)word);
            candidates[block] |= MayBeLabel(new(text[((block * Step) + index)..], spare), size) << index;
        }
    }

    /// <summary>Case may change anywhere in a label, but a space stands only where it has one.</summary>
    private void AddStart(ulong key, bool mayEndAtGap)
    {
        var hash = Hash(key);
        _starts[hash >> 6] |= (1UL << (hash + 1)) | (mayEndAtGap ? 1UL << hash : 0);
    }

    /// <summary>A label sets two bits of one word, which makes a chance match rare at no further load.</summary>
    private void AddLabel(ulong key)
    {
        var hash = WordKeys.Hash(key, HashBits + 6);
        _labels[hash >> 12] |= (1UL << (hash >> 6)) | (1UL << hash);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Has(ulong key)
    {
        var hash = WordKeys.Hash(key, HashBits + 6);
        var word = Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_labels), (uint)hash >> 12);
        return (word >> (hash >> 6)) & (word >> hash) & 1;
    }

    /// <summary>1 if the first word of some bytes is a label, or goes on as one does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong MayBeLabel(ByteMasks bytes, int size)
    {
        var (key, letters) = (WordKeys.Of(bytes.EightAt(0), size), bytes.FirstLetters());
        var next = size + BitOperations.TrailingZeroCount((letters >> size) | (1u << (LongestGap + 1)));

        // The second letter may follow a gap of its own, as in s.s.n.
        var secondGap = BitOperations.TrailingZeroCount((letters >> (next + 1)) | 2);
        var (first, second) = (bytes.At(next) | 0x20, bytes.At(next + 1 + secondGap));
        var isAccented = (ulong)((bytes.At(size + 1) | second) >> 7);
        return Has(key) | Has(Continued(key, first, second)) | Has(Continued(key, first, 0)) | isAccented;
    }

    /// <summary>The starts that no hash of ASCII letters shows: digits, marks and other scripts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong OddCandidates(ByteMasks bytes, ulong starts, ulong letters, ulong innerDigits)
    {
        ulong candidates = 0;
        foreach (var odd in _oddStarts)
        {
            candidates |= bytes.Equal(odd) & ~innerDigits;
        }

        // An accent among the first letters hides them from the hash.
        var leads = bytes.InRange(0xC2, 0xF4);
        return leads == 0
            ? candidates
            : candidates
                | (starts & LettersBefore(leads, letters))
                | CandidatesBeyondAscii(bytes, letters, leads & ByteMasks.First(Step));
    }

    /// <summary>
    /// A letter that has case or an accent has other bytes than its symbol, so each word that starts with one is tried.
    /// </summary>
    private ulong CandidatesBeyondAscii(ByteMasks bytes, ulong letters, ulong leads)
    {
        var cased = leads & bytes.InRange(0xC3, 0xD5);
        var candidates = (cased & ~(letters << 1) & ~(cased << 2)) | (leads & bytes.Equal(0xE1));
        for (var others = leads & bytes.InRange(0xD6, 0xF4); others != 0; others &= others - 1)
        {
            var index = BitOperations.TrailingZeroCount(others);
            candidates |= Has(KeyBeyondAscii(bytes.EightAt(index))) << index;
        }

        return candidates;
    }

    /// <summary>A suffix may follow a label at once, as in <c>cardno</c>.</summary>
    private void AddSuffixes(ulong key, int length)
    {
        foreach (var suffix in Suffixes)
        {
            var longer = key;
            for (var index = 0; index < suffix.Length && length + index < WordKeys.Length; index++)
            {
                longer |= (ulong)suffix[index] << (8 * (length + index));
            }

            AddStart(longer, mayEndAtGap: true);
            AddLabel(longer);
        }
    }

    /// <summary>
    /// For each block, a bit for the first and for the last letter of each word, and for each capital that starts one.
    /// </summary>
    [InlineArray(MostBlocks)]
    private struct Edges
    {
        private (ulong Starts, ulong Ends, ulong Humps) _first;
    }

    /// <summary>For each word, a byte each for its block, the letters in its key, and its index.</summary>
    [InlineArray(MostBlocks * Step)]
    private struct Words
    {
        private int _first;
    }
}
