using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace CPcode.Scanning;

/// <summary>Passes over the words that start no label, at one hash of their first letters each.</summary>
/// <remarks>
/// A word ends where its case changes. Few words are a whole label. More are the start of one, as <c>user</c> is of
/// <c>user password</c>, so those are hashed again with the next two letters: <c>userPa</c> passes, and <c>userName</c> does not.
/// </remarks>
internal sealed class LabelFilter
{
    /// <summary>How many bytes after a word's start are read.</summary>
    public const int Overhang = 2 * WordKeys.Length;

    private const int HashBits = 17;
    private const int LongestGap = 3;

    private static readonly string[] Suffixes = Vocabulary.SuffixWords.Split(' ');

    // Both hold a bit for each hash: of the words that are or start a label, and of those that are one or go on as one does.
    private readonly ulong[] _starts = new ulong[1 << (HashBits - 6)];
    private readonly ulong[] _labels = new ulong[1 << (HashBits - 6)];

    // The digits and marks that labels start with.
    private byte[] _oddStarts = [];

    /// <param name="symbols">The label, without its gaps.</param>
    public void Add(ReadOnlySpan<int> symbols)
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
            Set(_labels, KeyBeyondAscii(BinaryPrimitives.ReadUInt32LittleEndian(bytes)));
            return;
        }

        var letters = symbols.IndexOfAnyExceptInRange('a', 'z') is >= 0 and var other ? symbols[..other] : symbols;
        ulong key = 0;
        for (var length = 1; length <= Math.Min(letters.Length, WordKeys.Length); length++)
        {
            key |= (ulong)letters[length - 1] << (8 * (length - 1));
            Set(_starts, key);
            if (length == letters.Length || length == WordKeys.Length)
            {
                Set(_labels, key);
            }
            else
            {
                Set(_labels, Continued(key, letters[length], length + 1 < letters.Length ? letters[length + 1] : 0));
            }
        }

        if (letters.Length == symbols.Length && letters.Length < WordKeys.Length)
        {
            AddSuffixes(key, letters.Length);
        }
    }

    /// <summary>A bit for each of a block's first bytes at which a label may start.</summary>
    /// <param name="bytes">The block.</param>
    /// <param name="previous">The byte before it.</param>
    /// <param name="wanted">The bits to test, none of them in the last <see cref="Overhang"/> bytes.</param>
    /// <param name="length">How many of its bytes are text.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Candidates(ByteMasks bytes, char previous, ulong wanted, int length)
    {
        var inText = ByteMasks.First(length);
        var lower = bytes.InRange('a', 'z') & inText;
        var upper = bytes.InRange('A', 'Z') & inText;
        var digits = bytes.Digits();
        var leads = bytes.InRange(0xC2, 0xF4) & inText;
        var letters = lower | upper;
        var followsWord = ((letters | digits) << 1) | (char.IsAsciiLetterOrDigit(previous) ? 1u : 0);
        var followsLower = (lower << 1) | (char.IsAsciiLetterLower(previous) ? 1u : 0);
        var humps = upper & (followsLower | (lower >> 1));
        var starts = ((letters & ~followsWord) | humps) & wanted;
        var ends = (~letters | humps) >> 1;

        // Most words fail here, so this loop has no branch but its own.
        ulong passed = 0;
        ref var table = ref MemoryMarshal.GetArrayDataReference(_starts);
        for (var rest = starts; rest != 0; rest &= rest - 1)
        {
            var index = BitOperations.TrailingZeroCount(rest);
            var hash = Hash(KeyAt(bytes, index, ends, out _));
            passed |= ((Unsafe.Add(ref table, (uint)hash >> 6) >> hash) & 1) << index;
        }

        ulong candidates = 0;
        for (; passed != 0; passed &= passed - 1)
        {
            var index = BitOperations.TrailingZeroCount(passed);
            candidates |= MayBeLabel(bytes, index, letters, ends) << index;
        }

        if (leads != 0)
        {
            // An accent among the first letters hides them from the hash.
            candidates |=
                (starts & LettersBefore(leads, letters)) | CandidatesBeyondAscii(bytes, letters, leads & wanted);
        }

        foreach (var odd in _oddStarts)
        {
            candidates |= bytes.Equal(odd) & ~(digits & followsWord) & inText;
        }

        return candidates & wanted;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong KeyAt(ByteMasks bytes, int index, ulong ends, out int count)
    {
        count = BitOperations.TrailingZeroCount((ends >> index) | (1UL << (WordKeys.Length - 1))) + 1;
        return WordKeys.Of(bytes.EightAt(index), count);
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Get(ulong[] hashes, ulong key) =>
        (Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(hashes), (uint)Hash(key) >> 6) >> Hash(key)) & 1;

    private static void Set(ulong[] hashes, ulong key) => hashes[Hash(key) >> 6] |= 1UL << Hash(key);

    /// <summary>The bytes of the first character, or the first three of them.</summary>
    private static ulong KeyBeyondAscii(ulong bytes) => bytes & ((byte)bytes < 0xE0 ? 0xFFFFu : 0xFFFFFFu);

    /// <summary>1 if the word at an index is a label, or goes on as one does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong MayBeLabel(ByteMasks bytes, int index, ulong letters, ulong ends)
    {
        var key = KeyAt(bytes, index, ends, out var count);
        var gap = BitOperations.TrailingZeroCount((letters >> (index + count)) | (1UL << (LongestGap + 1)));
        var next = index + count + gap;

        // The second letter may follow a gap of its own, as in s.s.n.
        var secondGap = BitOperations.TrailingZeroCount((letters >> (next + 1)) | 2);
        var (first, second) = (bytes.At(next) | 0x20, bytes.At(next + 1 + secondGap));
        var isAccented = (ulong)((bytes.At(index + count + 1) | second) >> 7);
        return Get(_labels, key)
            | Get(_labels, Continued(key, first, second))
            | Get(_labels, Continued(key, first, 0))
            | isAccented;
    }

    /// <summary>A letter that has case or an accent has other bytes than its symbol, so each word that starts with one is tried.</summary>
    private ulong CandidatesBeyondAscii(ByteMasks bytes, ulong letters, ulong leads)
    {
        var cased = leads & bytes.InRange(0xC3, 0xD5);
        var candidates = (cased & ~(letters << 1) & ~(cased << 2)) | (leads & bytes.Equal(0xE1));
        for (var others = leads & bytes.InRange(0xD6, 0xF4); others != 0; others &= others - 1)
        {
            var index = BitOperations.TrailingZeroCount(others);
            candidates |= Get(_labels, KeyBeyondAscii(bytes.EightAt(index))) << index;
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

            Set(_starts, longer);
            Set(_labels, longer);
        }
    }
}
