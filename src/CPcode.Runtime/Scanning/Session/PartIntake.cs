using System.Buffers;

namespace CPcode.Scanning;

/// <summary>
/// Passes the blocks of each part on to be scanned. Where a <c>validate</c> reads the whole content, it holds them back
/// until that is known.
/// </summary>
internal sealed class PartIntake(PartScanner scanner, ContentVariables content, ProblemLog problems, int sizeLimit)
{
    private readonly FormatSniffer _sniffer = new();
    private List<(CpPart Part, ArrayBufferWriter<byte> Bytes)>? _held;
    private long _heldSize;
    private CpPart _part = CpPart.UnnamedBytes;
    private Memory<byte> _space;

    private byte[] HeldBlock => field ??= new byte[scanner.BlockSize];

    public void Begin() => (_held, _heldSize) = (content.IsNeededByValidate ? [] : null, 0);

    public void BeginPart(CpPart part)
    {
        _part = part;
        _sniffer.Restart();
        content.BeginPart(part);
        if (_held is null)
        {
            scanner.BeginPart(part, isCurrent: true);
        }
        else
        {
            _held.Add((part, new()));
        }
    }

    public Memory<byte> GetSpace()
    {
        _space = _held is null ? scanner.GetSpace() : HeldBlock;
        return _space;
    }

    /// <summary>Takes in bytes that were written to the last space.</summary>
    public void Commit(int count)
    {
        var block = _space.Span[..count];
        content.Append(block);
        if (_part.Unit == OffsetUnit.Bytes)
        {
            _sniffer.Observe(block);
        }

        if (_held is null)
        {
            scanner.Commit(count);
            return;
        }

        _held[^1].Bytes.Write(block);
        _heldSize += count;
        if (_heldSize > sizeLimit)
        {
            content.GiveUpForValidate();
            ScanHeldParts(isLastOpen: true);
        }
    }

    public void EndPart()
    {
        if (_sniffer.OtherFormat() is { } format)
        {
            problems.Add(
                $"The content is not UTF-8 text but seems to be {format}, so the rules could not read all of it.",
                _part.Name
            );
        }

        if (_held is null)
        {
            scanner.EndPart();
        }
    }

    /// <summary>Ends the message.</summary>
    public void Complete()
    {
        content.Publish();
        if (_held is not null)
        {
            if (content.Missing != ContentNeeds.None)
            {
                content.GiveUpForValidate();
            }

            ScanHeldParts(isLastOpen: false);
        }
    }

    public void Reset() => (_held, _part) = (null, CpPart.UnnamedBytes);

    private void ScanHeldParts(bool isLastOpen)
    {
        var held = _held!;
        _held = null;
        foreach (var (index, (part, bytes)) in held.Index())
        {
            scanner.BeginPart(part, isCurrent: false);
            for (var rest = bytes.WrittenSpan; !rest.IsEmpty; )
            {
                var space = scanner.GetSpace().Span;
                var count = Math.Min(space.Length, rest.Length);
                rest[..count].CopyTo(space);
                scanner.Commit(count);
                rest = rest[count..];
            }

            if (!isLastOpen || index < held.Count - 1)
            {
                scanner.EndPart();
            }
        }
    }
}
