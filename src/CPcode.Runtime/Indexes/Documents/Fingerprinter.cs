using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using CPcode.Patterns;
using CPcode.Scanning;

namespace CPcode.Indexes;

/// <summary>The keyed hash of 16 words in a row.</summary>
/// <param name="FirstWord">The index of the first of them.</param>
/// <param name="Hash">The hash.</param>
internal readonly record struct Fingerprint(int FirstWord, ulong Hash);

/// <summary>
/// Chooses about one in eight of a text's runs of 16 words, and hashes those. It keeps its buffers for the next text.
/// </summary>
/// <remarks>
/// A run has 15 pairs of neighbouring words, and is chosen if the pair with the least hash is its first or its last.
/// These are the "closed syncmers" of genomics. The choice depends on the run alone, so a passage has the same
/// fingerprints in every text. And of 14 runs in a row one is always chosen, so any 29 words have a fingerprint.
/// </remarks>
internal sealed class Fingerprinter(IndexKeys keys)
{
    public const int RunLength = 16;

    /// <summary>The most words in a row that start no chosen run.</summary>
    public const int LongestGap = RunLength - 3;

    // A run such as "null null null" says nothing about where it came from.
    private const int LeastDistinctWords = 4;

    private const int Lanes = 8;

    // List numbers, page numbers and footnote marks come and go between formats.
    private readonly WordList _words = new(WordChoice.NoShortNumbers);
    private readonly List<Fingerprint> _chosen = [];
    private MatchSpan[] _places = [];
    private ushort[] _hashes = [];
    private ushort[] _pairs = [];
    private int _count;

    /// <summary>Where the words that count stand in the last text.</summary>
    public ReadOnlySpan<MatchSpan> Words => _places.AsSpan(0, _count);

    /// <summary>The fingerprints of a stretch of folded text, in order. They are valid until the next call.</summary>
    public ReadOnlySpan<Fingerprint> Read(ReadOnlySpan<byte> text, int from, int to)
    {
        _words.Read(text, from, to);
        var room = _words.All.Length + RunLength;
        if (_hashes.Length < room)
        {
            (_places, _hashes, _pairs) = (new MatchSpan[2 * room], new ushort[2 * room], new ushort[2 * room]);
        }

        HashWords(text);
        Choose();
        return CollectionsMarshal.AsSpan(_chosen);
    }

    /// <summary>Whether a fingerprint of the last text has enough different words to be worth storing.</summary>
    public bool IsVaried(Fingerprint fingerprint)
    {
        var seen = 0UL;
        foreach (var hash in _hashes.AsSpan(fingerprint.FirstWord, RunLength))
        {
            seen |= 1UL << hash;
        }

        return BitOperations.PopCount(seen) >= LeastDistinctWords;
    }

    /// <summary>Sixteen bits are enough for a word, since a run has sixteen words.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void HashWords(ReadOnlySpan<byte> text)
    {
        var words = _words.All;
        var forms = _words.Forms;
        var (places, hashes, mixer, count) = (_places, _hashes, keys.Mixer, 0);
        for (var index = 0; index < words.Length; index++)
        {
            var word = words[index];
            while ((uint)word.End < (uint)text.Length && text[word.End] == '-' && AreJoined(index))
            {
                index++;
                (word.End, word.FormEnd) = (words[index].End, words[index].FormEnd);
            }

            places[count] = new(word.Start, word.End);
            hashes[count++] = HashOf(mixer, ref Unsafe.AsRef(in forms[word.FormStart]), word.FormLength);
        }

        _count = count;
    }

    /// <summary>
    /// A hyphen joins letters, so that "exam-\nple" is "example", and "well-\nknown" is "well-known".
    /// </summary>
    private bool AreJoined(int index) =>
        _words.All[index..] is [var word, var next, ..]
        && !WordList.IsDigit(_words.Forms[word.FormStart])
        && !WordList.IsDigit(_words.Forms[next.FormStart]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ushort HashOf(Mixer mixer, ref byte form, int length)
    {
        var hash = 0UL;
        for (; length > WordList.Padding; length -= WordList.Padding, form = ref Unsafe.Add(ref form, WordList.Padding))
        {
            var whole = Vector128.LoadUnsafe(ref form).AsUInt64();
            hash = mixer.Mix(whole[0] ^ hash, whole[1]);
        }

        var isInWord = Vector128.LessThan(Vector128<sbyte>.Indices, Vector128.Create((sbyte)length));
        var halves = (Vector128.LoadUnsafe(ref form) & isInWord.AsByte()).AsUInt64();
        return (ushort)(mixer.Mix(halves[0] ^ hash, halves[1]) >> 24);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Choose()
    {
        _chosen.Clear();
        ref var hashes = ref MemoryMarshal.GetArrayDataReference(_hashes);
        ref var pairs = ref MemoryMarshal.GetArrayDataReference(_pairs);
        for (var first = 0u; first < _count; first += Lanes)
        {
            var pair = (Vector128.LoadUnsafe(ref hashes, first) * 3) + Vector128.LoadUnsafe(ref hashes, first + 1);
            pair.StoreUnsafe(ref pairs, first);
        }

        var runs = _count - RunLength + 1;
        for (var block = 0; block < runs; block += ByteMasks.Size)
        {
            var (length, chosen) = (Math.Min(ByteMasks.Size, runs - block), 0UL);
            for (var run = 0; run < length; run += Lanes)
            {
                chosen |= (ulong)ChosenOfEight(ref Unsafe.Add(ref pairs, block + run)) << run;
            }

            for (chosen &= ByteMasks.First(length); chosen != 0; chosen &= chosen - 1)
            {
                var first = block + BitOperations.TrailingZeroCount(chosen);
                _chosen.Add(new(first, keys.Hash.Of(MemoryMarshal.AsBytes(_hashes.AsSpan(first, RunLength)))));
            }
        }
    }

    /// <summary>A bit for each of eight runs in a row, given the pairs from the first run's on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint ChosenOfEight(ref ushort pairs)
    {
        const uint LastPair = RunLength - 2;
        var atEnds = Vector128.Min(Vector128.LoadUnsafe(ref pairs), Vector128.LoadUnsafe(ref pairs, LastPair));
        var least = atEnds;
        for (var pair = 1u; pair < LastPair; pair += 2)
        {
            var next = Vector128.Min(Vector128.LoadUnsafe(ref pairs, pair), Vector128.LoadUnsafe(ref pairs, pair + 1));
            least = Vector128.Min(least, next);
        }

        return Vector128.Equals(least, atEnds).ExtractMostSignificantBits();
    }
}
