namespace CPcode.Indexes;

/// <summary>
/// Tells the fingerprints of a footer, which do not count, from those of a document that has many copies or drafts,
/// which must. Both stand in many documents. But a footer stands in documents that are otherwise different.
/// </summary>
internal sealed class SharedText
{
    private const int LeastMany = 3;
    private const int MostMany = 10;

    private readonly int _many;

    // For each document, its fingerprints that few others have, less those that many have.
    private readonly long[] _balances;

    /// <param name="entries">Each fingerprint, with the numbers of its documents.</param>
    /// <param name="documents">How many documents there are.</param>
    /// <param name="cancellation">Ends the counting.</param>
    public SharedText(EntrySorter entries, int documents, CancellationToken cancellation)
    {
        _many = Math.Clamp(documents / 2, LeastMany, MostMany);
        _balances = new long[documents];
        for (var section = 0; section < Section.Count; section++)
        {
            cancellation.ThrowIfCancellationRequested();
            entries.Read(section, Count);
        }
    }

    /// <summary>Whether many of a fingerprint's documents are at least half their own text.</summary>
    public bool IsBoilerplate(ReadOnlySpan<uint> documents)
    {
        var originals = 0;
        foreach (var document in documents)
        {
            originals += _balances[document] >= 0 ? 1 : 0;
        }

        return originals >= _many;
    }

    private void Count(ulong hash, Span<uint> documents)
    {
        foreach (var document in documents)
        {
            _balances[document] += documents.Length < _many ? 1 : -1;
        }
    }
}
