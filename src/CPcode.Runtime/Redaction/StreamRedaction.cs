using CPcode.Scanning;

namespace CPcode.Redaction;

/// <summary>
/// Redacts one source that cannot change, such as a <see cref="StableStream"/>, with any number of findings.
/// </summary>
/// <remarks>
/// Nothing may be written before all is checked. So a first scan judges the whole text, and lets go of its findings in
/// batches if there are too many to hold. A second scan then gives the same
/// batches, and the copy follows close behind it.
/// A finding can come late, as that of a column does which only a later row proves. Those are kept from the first scan.
/// </remarks>
/// <param name="scanner">The rules.</param>
/// <param name="policy">The redactions.</param>
/// <param name="mostHeld">
/// How many findings make a batch. With fewer, one scan is enough, and its result has them all.
/// </param>
/// <param name="cancellation">Ends the scans and the copy.</param>
internal sealed class StreamRedaction(
    CpScanner scanner,
    RedactionPolicy policy,
    int mostHeld,
    CancellationToken cancellation
)
{
    private readonly Rewriter _rewriter = new(new(policy), isUtf8: true);
    private readonly List<CpFinding> _late = [];
    private readonly Queue<int> _batchHashes = [];

    /// <summary>Whether the text has findings, also where the scan's result no longer holds them.</summary>
    public bool HasFindings { get; private set; }

    /// <inheritdoc cref="Repeats.HasForgotten"/>
    public bool HasForgottenSecrets => _rewriter.Repeats.HasForgotten;

    /// <summary>Writes nothing where the result has an obstacle to that.</summary>
    /// <exception cref="IOException">The second scan differs from the first. The output stops short.</exception>
    public CpScanResult Run(Stream source, Stream destination)
    {
        var start = source.Position;
        var result = ScanInBatches(source, Note, concludes: true)!;
        HasFindings |= result.Findings.Count > 0;
        if (result.ObstacleToRedaction is not null)
        {
            return result;
        }

        var held = Cut.Plan(CutsOf(_late.Concat(result.Findings)));
        _rewriter.Repeats.Add(held);
        var copy = new StreamRewriter(source, start, destination, _rewriter, held, cancellation);
        if (_batchHashes.Count > 0)
        {
            source.Position = start;
            ScanInBatches(source, Write, concludes: false);
        }

        if (_batchHashes.Count > 0)
        {
            throw Differs();
        }

        copy.CopyRest();
        return result;

        void Write(Batch batch)
        {
            if (!_batchHashes.TryDequeue(out var hash) || hash != batch.Hash())
            {
                throw Differs();
            }

            _rewriter.Repeats.ForgetIfMany();
            copy.CopyBefore(batch.End, CutsOf(batch.OnTime));
        }
    }

    private static IOException Differs() =>
        new("The rules found other values when they read the text again, so the output is not complete.");

    private void Note(Batch batch)
    {
        HasFindings = true;
        _batchHashes.Enqueue(batch.Hash());
        _late.AddRange(batch.Late);
        _rewriter.Repeats.ForgetIfMany();
        _rewriter.Repeats.Add(CutsOf(batch.OnTime));
    }

    private CpScanResult? ScanInBatches(Stream source, Action<Batch> take, bool concludes)
    {
        long settled = 0;
        return scanner.ScanInSteps(source, AfterBlock, concludes, cancellation);

        void AfterBlock(ScanSession session)
        {
            if (session.TakeSettled(mostHeld) is var (findings, end))
            {
                take(new(findings, settled, end));
                settled = end;
            }
        }
    }

    private IEnumerable<Cut> CutsOf(IEnumerable<CpFinding> findings) =>
        findings.Select(finding => Cut.Of(finding, policy.ActionFor(finding.Rule, isInConversation: false)));

    /// <summary>The findings that were settled while the scan went from one offset to another.</summary>
    private sealed record Batch(CpFinding[] Findings, long Start, long End)
    {
        public IEnumerable<CpFinding> OnTime => Findings.Where(finding => finding.Offset >= Start);

        /// <summary>Those that start in text which the copy has passed by then.</summary>
        public IEnumerable<CpFinding> Late => Findings.Where(finding => finding.Offset < Start);

        public int Hash() =>
            Findings.Aggregate(End.GetHashCode(), (hash, found) => HashCode.Combine(hash, found.Offset, found.Length));
    }
}
