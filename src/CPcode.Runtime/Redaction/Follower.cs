using System.Buffers;
using System.Text;
using CPcode.Scanning;

namespace CPcode.Redaction;

/// <summary>
/// Redacts a stream as it comes. One scan runs through all of it, so a heading labels its column for good.
/// </summary>
internal sealed class Follower
{
    private const int BlockSize = 64 * 1024;

    private readonly RedactionPolicy _policy;
    private readonly Stream _destination;
    private readonly CancellationToken _cancellation;
    private readonly ScanSession _session;
    private readonly OpenSecrets _openSecrets;
    private readonly Rewriter _rewriter;
    private readonly int _mostHeld;
    private readonly ArrayBufferWriter<byte> _held = new();
    private readonly ArrayBufferWriter<byte> _output = new();
    private long _origin;
    private bool _isDropping;
    private bool _hasHidden;
    private bool _hasWithheld;

    public Follower(CpScanner scanner, RedactionPolicy policy, Stream destination, CancellationToken cancellation)
    {
        (_policy, _destination, _cancellation) = (policy, destination, cancellation);
        var rules = scanner.RuleSet;
        _session = new(rules, cancellation);
        _openSecrets = new(rules, cancellation);
        _rewriter = new(new(policy), isUtf8: true);
        _mostHeld = rules.Options.TextSizeLimit;
    }

    public CpScanStatus Run(ReadOnlySpan<byte> start, Stream rest)
    {
        _session.BeginLines(_cancellation);
        TakeBlock(start);
        var block = new byte[BlockSize];
        for (var count = rest.Read(block); count > 0; count = rest.Read(block))
        {
            TakeBlock(block.AsSpan(0, count));
        }

        Release();
        Flush();
        return (_hasHidden, _hasWithheld) switch
        {
            (true, _) => CpScanStatus.Matched,
            (_, true) => CpScanStatus.Incomplete,
            _ => CpScanStatus.Clean,
        };
    }

    private void TakeBlock(ReadOnlySpan<byte> block)
    {
        _cancellation.ThrowIfCancellationRequested();
        while (!block.IsEmpty)
        {
            var length = block.IndexOf((byte)'\n') is >= 0 and var last ? last + 1 : block.Length;
            Take(block[..length]);
            block = block[length..];
        }

        Flush();
    }

    private void Take(ReadOnlySpan<byte> piece)
    {
        _isDropping |= _held.WrittenCount + (long)piece.Length > _mostHeld;
        if (_isDropping)
        {
            // Its end still tells whether a secret goes on.
            var end = _held.WrittenSpan[^Math.Min(_held.WrittenCount, _openSecrets.Reach)..].ToArray();
            _held.ResetWrittenCount();
            _held.Write(end);
        }

        _held.Write(piece);
        if (piece[^1] == '\n' && !_openSecrets.MayGoOn(_held.WrittenSpan))
        {
            Release();
        }
    }

    private void Release()
    {
        var lines = _held.WrittenSpan;
        var findings = lines.IsEmpty ? [] : _session.ScanLines(lines);
        if (findings is null || _isDropping)
        {
            Encoding.UTF8.GetBytes(CpRedactor.Withheld + "\n", _output);
            _hasWithheld = true;
        }
        else
        {
            var cuts = Cut.Plan(
                findings.Select(finding => Cut.Of(finding, _policy.ActionFor(finding.Rule, isInConversation: false)))
            );
            _rewriter.Repeats.ForgetIfMany();
            _output.Write(_rewriter.Rewrite(lines, _origin, cuts));
            _hasHidden |= cuts.Count > 0;
        }

        _origin += lines.Length;
        _isDropping = false;
        _held.ResetWrittenCount();
    }

    private void Flush()
    {
        _destination.Write(_output.WrittenSpan);
        _destination.Flush();
        _output.ResetWrittenCount();
    }
}
