using System.Runtime.InteropServices;
using CPcode.Indexes;

namespace CPcode;

/// <summary>
/// Builds an index of exact records, which holds only keyed hashes of their values. It serves one thread.
/// </summary>
/// <remarks>
/// A scan finds a primary value where at least one other value of its row stands nearby or in the same record.
/// </remarks>
/// <example><code>
/// using var builder = new CpRecordIndexBuilder();
/// builder.Add(primaries: [customer.Iban], others: [customer.Name, customer.Phone]);
/// builder.Save("customers.cpindex");
/// </code></example>
public sealed class CpRecordIndexBuilder : IDisposable
{
    private readonly IndexKeys _keys;
    private readonly CellReader _cell;
    private readonly EntrySorter _entries = new();
    private readonly Catalog _catalog = new(IndexKind.Records, new Section[Section.Count]);
    private readonly List<(ulong Hash, Range AsField)> _primaries = [];
    private readonly List<ulong> _fields = [];

    /// <summary>Starts an empty index.</summary>
    /// <param name="key">
    /// A secret of at least 16 characters, or null for the one in the variable <c>CPCODE_HASH_KEY</c>.
    /// </param>
    /// <exception cref="CpIndexException">The key is missing or too short.</exception>
    public CpRecordIndexBuilder(string? key = null)
    {
        _keys = IndexKeys.ForNewIndex(key);
        _cell = new(_keys);
    }

    /// <summary>How many rows have been indexed.</summary>
    public long Count { get; private set; }

    /// <summary>How many rows have been left out, since they lack a primary value or a second value.</summary>
    public long SkippedCount { get; private set; }

    /// <summary>Adds a row. Cells that are null, empty, very short or very long do not count.</summary>
    /// <param name="primaries">
    /// The values that identify it, such as an account number. Each also counts as another value for the rest.
    /// </param>
    /// <param name="others">Its other values, such as a name.</param>
    /// <returns>False if no scan could ever find the row.</returns>
    public bool Add(ReadOnlySpan<string?> primaries, ReadOnlySpan<string?> others)
    {
        _primaries.Clear();
        _fields.Clear();
        foreach (var primary in primaries)
        {
            ReadPrimary(primary, isAlone: primaries.Length == 1);
        }

        foreach (var other in others)
        {
            if (_cell.TryRead(other))
            {
                _cell.AddAsField(_catalog.Fields, _fields);
            }
        }

        var isIndexed = false;
        foreach (var (primary, asField) in _primaries)
        {
            // A value that stands in two columns is no evidence for itself.
            var own = CollectionsMarshal.AsSpan(_fields)[asField];
            foreach (var field in _fields)
            {
                if (field != primary && !own.Contains(field))
                {
                    _entries.Add(primary, RecordMatcher.Pair(_keys.Mixer, primary, field));
                    isIndexed = true;
                }
            }
        }

        (Count, SkippedCount) = isIndexed ? (Count + 1, SkippedCount) : (Count, SkippedCount + 1);
        return isIndexed;
    }

    /// <summary>Writes the index in one step, in place of any earlier index at that path.</summary>
    /// <exception cref="ArgumentException">The path is blank.</exception>
    /// <exception cref="CpIndexException">
    /// No row has been indexed, or the path holds something other than an index.
    /// </exception>
    /// <exception cref="IOException">The file cannot be written.</exception>
    /// <exception cref="OperationCanceledException">The token was canceled.</exception>
    public void Save(string path, CancellationToken cancellationToken = default)
    {
        if (Count == 0)
        {
            throw new CpIndexException(
                "No row has both a primary value and another value, so the index would find nothing."
            );
        }

        IndexWriter.Save(path, _keys, _catalog, _entries.Read, cancellationToken);
    }

    /// <summary>Deletes the temporary file of a large index.</summary>
    public void Dispose() => _entries.Dispose();

    private void ReadPrimary(string? cell, bool isAlone)
    {
        if (!_cell.TryRead(cell))
        {
            return;
        }

        var first = _fields.Count;
        if (!isAlone)
        {
            _cell.AddAsField(_catalog.Fields, _fields);
        }

        if (_cell.AsPrimary(_catalog.Primaries) is { } hash)
        {
            _primaries.Add((hash, first.._fields.Count));
        }
    }
}
