using System.Text;
using CPcode.Indexes;
using CPcode.Scanning;

namespace CPcode;

/// <summary>
/// Builds an index of documents, which holds only keyed hashes of their text, and
/// their names encrypted. It serves one thread.
/// </summary>
/// <remarks>
/// A scan finds any 29 words in a row of a document, and often 16. Text that many documents share does not count.
/// </remarks>
/// <example><code>
/// using var builder = new CpDocumentIndexBuilder();
/// builder.Add("merger plan", text);
/// builder.Save("plans.cpindex");
/// </code></example>
public sealed class CpDocumentIndexBuilder : IDisposable
{
    private const int BlockSize = 256 * 1024;

    private readonly IndexKeys _keys;
    private readonly Fingerprinter _fingerprinter;
    private readonly EntrySorter _entries = new();
    private readonly List<string> _names = [];

    // The last words of the document so far, and after them the block that is being read.
    private readonly byte[] _text = new byte[BlockSize];
    private int _length;
    private string _name = "";
    private bool _hasFingerprints;

    /// <summary>Starts an empty index.</summary>
    /// <param name="key">
    /// A secret of at least 16 characters, or null for the one in the variable <c>CPCODE_HASH_KEY</c>.
    /// </param>
    /// <exception cref="CpIndexException">The key is missing or too short.</exception>
    public CpDocumentIndexBuilder(string? key = null)
    {
        _keys = IndexKeys.ForNewIndex(key);
        _fingerprinter = new(_keys);
    }

    /// <summary>How many documents have been indexed.</summary>
    public int Count => _names.Count;

    /// <summary>Adds a document.</summary>
    /// <param name="name">What its findings give as <see cref="CpFinding.Document"/>.</param>
    /// <param name="text">Its text.</param>
    /// <returns>False if it has too few words for any scan to find it.</returns>
    /// <exception cref="ArgumentException">The name is blank.</exception>
    /// <exception cref="ArgumentNullException">An argument is null.</exception>
    public bool Add(string name, string text)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(text);
        Begin(name);
        Append(Encoding.UTF8.GetBytes(text));
        return End();
    }

    /// <summary>Writes the index in one step, in place of any earlier index at that path.</summary>
    /// <exception cref="ArgumentException">The path is blank.</exception>
    /// <exception cref="CpIndexException">
    /// No document has been indexed, or the path holds something other than an index.
    /// </exception>
    /// <exception cref="IOException">The file cannot be written.</exception>
    /// <exception cref="OperationCanceledException">The token was canceled.</exception>
    public void Save(string path, CancellationToken cancellationToken = default)
    {
        if (Count == 0)
        {
            throw new CpIndexException("No document has enough words, so the index would find nothing.");
        }

        var shared = new SharedText(_entries, Count, cancellationToken);
        var catalog = new Catalog(IndexKind.Documents, new Section[Section.Count]) { Documents = _names };
        IndexWriter.Save(path, _keys, catalog, ReadSection, cancellationToken);

        void ReadSection(int section, EntrySorter.GroupReader store) => _entries.Read(section, (hash, documents) =>
            {
                if (!shared.IsBoilerplate(documents))
                {
                    store(hash, Masked(hash, documents));
                }
            });
    }

    /// <summary>Deletes the temporary file of a large index.</summary>
    public void Dispose() => _entries.Dispose();

    /// <summary>Starts a document whose text comes in pieces.</summary>
    internal void Begin(string name) => (_name, _length, _hasFingerprints) = (name, 0, false);

    /// <summary>Adds a piece, which may end anywhere.</summary>
    internal void Append(ReadOnlySpan<byte> utf8)
    {
        while (!utf8.IsEmpty)
        {
            var count = Math.Min(utf8.Length, _text.Length - _length);
            utf8[..count].CopyTo(_text.AsSpan(_length));
            utf8 = utf8[count..];
            _length += count;
            if (_length == _text.Length)
            {
                TakeText(isLast: false);
            }
        }
    }

    /// <summary>Ends the document, and tells whether it has any fingerprint.</summary>
    internal bool End()
    {
        TakeText(isLast: true);
        return _hasFingerprints;
    }

    private Span<uint> Masked(ulong hash, Span<uint> documents)
    {
        var mask = PassageMatcher.MaskOf(_keys, hash);
        foreach (ref var document in documents)
        {
            document ^= mask;
        }

        documents.Sort();
        return documents;
    }

    private void TakeText(bool isLast)
    {
        _length = Folding.FoldInPlace(_text.AsSpan(0, _length), map: null, position: 0);
        var fingerprints = _fingerprinter.Read(_text, 0, _length);
        var words = _fingerprinter.Words;

        // The last word may go on in the next block, so the run that ends with it is left to that block.
        var firstLeft = Math.Max(0, words.Length - Fingerprinter.RunLength);
        foreach (var fingerprint in fingerprints)
        {
            if ((isLast || fingerprint.FirstWord < firstLeft) && _fingerprinter.IsVaried(fingerprint))
            {
                Store(fingerprint.Hash);
            }
        }

        var kept = Math.Max(words.IsEmpty ? 0 : words[firstLeft].Start, _length - (BlockSize / 2));
        _text.AsSpan(kept.._length).CopyTo(_text);
        _length -= kept;
    }

    private void Store(ulong hash)
    {
        if (!_hasFingerprints)
        {
            _names.Add(_name);
            _hasFingerprints = true;
        }

        _entries.Add(hash, (uint)(_names.Count - 1));
    }
}
