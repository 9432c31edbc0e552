using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CPcode.Indexes;

/// <summary>Finds passages of indexed documents: runs of fingerprints that one document has.</summary>
/// <remarks>
/// Only some runs of words are fingerprints, so a passage's true ends are not known. It is taken to reach as far as it
/// could, which is up to 13 words too far. A redactor thus leaves none of it.
/// </remarks>
internal sealed class PassageMatcher(IndexFile index) : IIndexMatcher
{
    // Room for the 29 words on either side of a range that decide a passage's ends.
    private const int Margin = 1024;

    // Of a thousand copies of one document, any few will do to name it.
    private const int MostDocuments = 16;

    private const int RunLength = Fingerprinter.RunLength;

    private readonly Fingerprinter _fingerprinter = new(index.Keys);
    private readonly List<int> _passed = [];

    // The passage that is being read: its words, and the documents that have all its fingerprints.
    private readonly List<uint> _documents = [];
    private int _firstWord;
    private int _endWord;

    public int Reach => Margin;

    /// <summary>
    /// Hides the numbers of a fingerprint's documents, so that the index does not tell which belong together.
    /// </summary>
    public static uint MaskOf(IndexKeys keys, ulong hash) =>
        (uint)keys.Hash.Of(MemoryMarshal.AsBytes(new ReadOnlySpan<ulong>(in hash)));

    public void Find(ReadOnlySpan<byte> text, int from, int to, bool continues, List<IndexMatch> matches)
    {
        var count = matches.Count;
        var end = Math.Min(text.Length, to + Margin);
        Search(text[..end], from, to, matches);
        if (matches.Count > count && matches[^1].MayGoOn && end < text.Length)
        {
            matches.RemoveRange(count, matches.Count - count);
            Search(text, from, to, matches);
        }
    }

    private void Search(ReadOnlySpan<byte> text, int from, int to, List<IndexMatch> matches)
    {
        var fingerprints = _fingerprinter.Read(text, Math.Max(0, from - Margin), text.Length);
        Filter(fingerprints);
        _documents.Clear();
        _endWord = 0;
        foreach (var position in _passed)
        {
            var hash = fingerprints[position].Hash;
            var stored = index.ValuesOf(hash);
            if (stored.IsEmpty)
            {
                continue;
            }

            // The passage cannot hold all of the fingerprints beside this one, or they would match too.
            var first = position > 0 ? fingerprints[position - 1].FirstWord + 1 : 0;
            var end =
                position + 1 < fingerprints.Length
                    ? fingerprints[position + 1].FirstWord + RunLength - 1
                    : _fingerprinter.Words.Length;
            var mask = MaskOf(index.Keys, hash);
            if (first > _endWord + RunLength || !TryNarrow(stored, mask))
            {
                Report(from, to, matches);
                Begin(Math.Max(first, _endWord), stored, mask);
            }

            _endWord = end;
        }

        Report(from, to, matches);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Filter(ReadOnlySpan<Fingerprint> fingerprints)
    {
        _passed.Clear();
        if (!fingerprints.IsEmpty)
        {
            index.RequireUnchanged();
        }

        // With nothing else in this loop, the processor waits for many reads of the filter at once.
        for (var position = 0; position < fingerprints.Length; position++)
        {
            if (index.MayHave(fingerprints[position].Hash))
            {
                _passed.Add(position);
            }
        }
    }

    private void Begin(int firstWord, ReadOnlySpan<uint> stored, uint mask)
    {
        _firstWord = firstWord;
        _documents.Clear();
        foreach (var value in stored[..Math.Min(stored.Length, MostDocuments)])
        {
            _documents.Add(value ^ mask);
        }

        _documents.Sort();
    }

    /// <summary>Keeps those of the passage's documents that have the next fingerprint too, unless none has.</summary>
    private bool TryNarrow(ReadOnlySpan<uint> stored, uint mask)
    {
        var kept = 0;
        for (var position = 0; position < _documents.Count; position++)
        {
            if (stored.BinarySearch(_documents[position] ^ mask) >= 0)
            {
                _documents[kept++] = _documents[position];
            }
        }

        CollectionsMarshal.SetCount(_documents, kept > 0 ? kept : _documents.Count);
        return kept > 0;
    }

    /// <summary>
    /// A passage that began before the range is given from the range's start, since
    /// the last search may not have seen it.
    /// </summary>
    private void Report(int from, int to, List<IndexMatch> matches)
    {
        if (_documents.Count == 0)
        {
            return;
        }

        var words = _fingerprinter.Words;
        var first = _firstWord;
        while (first < _endWord && words[first].Start < from)
        {
            first++;
        }

        if (first < _endWord && words[first].Start < to)
        {
            var name = index.Catalog.Documents[(int)_documents[0]];
            var mayGoOn = words.Length - _endWord <= (2 * RunLength) + Fingerprinter.LongestGap;
            matches.Add(new(new(words[first].Start, words[_endWord - 1].End), [], name) { MayGoOn = mayGoOn });
        }
    }
}
