using CPcode.Content.Office;

namespace CPcode.Content.Isolation;

/// <summary>
/// Gives what <see cref="Format.Parse"/> would, from a worker process. .NET can end neither a stack overflow nor an
/// endless loop in its own.
/// </summary>
internal sealed class IsolatedParse(WorkerChannel channel, ReadContext context)
{
    private const int LongestShortMail = 1 << 20;

    private ReadContext _context = context;

    // The signal that ended the last message's parts.
    private Signal? _next;

    // The number of the message whose parts can still be had, or 0.
    private long _open;

    public static IEnumerable<CpMessage> Read(Input input, Format format, BeginMessage begin)
    {
        var context = begin(size: 0);
        var file = input.Rewound() ?? input;
        var isShortMail = format == FormatTable.Mail && file is { CanSeek: true, Length: <= LongestShortMail };
        using var channel = new WorkerChannel(file, context.Options, isShortMail);
        channel.Begin(
            new(format, context.Spot, file.CanSeek ? file.Length : -1, context.Budget.FileSize, context.Options)
        );

        var parse = new IsolatedParse(channel, context);
        for (long number = 1; parse.TryFindMessage(); number++)
        {
            yield return parse.ReadMessage(number, begin);
            parse.Close();
        }
    }

    /// <summary>Passes over the parts that nobody asked for.</summary>
    private bool TryFindMessage()
    {
        while (true)
        {
            var signal = _next ?? NextSignal(isCounted: false);
            _next = null;
            if (signal is Signal.Message or Signal.End)
            {
                return signal == Signal.Message;
            }

            ReadItem(signal);
        }
    }

    private CpMessage ReadMessage(long number, BeginMessage begin)
    {
        var context = begin(channel.Receive(static wire => wire.ReadInt64()));
        (_context, _open) = (context, number);
        return channel.Receive(wire => wire.ReadEnvelope(context.Guard(() => TakeParts(number))));
    }

    /// <summary>A failure has been reported with the message's parts, and ends the file.</summary>
    private void Close()
    {
        if (channel.HasFailed && _open == 0)
        {
            _next = Signal.End;
        }

        _open = 0;
    }

    private IEnumerable<CpPart> TakeParts(long number)
    {
        if (_open != number)
        {
            throw UnreadableException.AlreadyRead();
        }

        _open = 0;
        return ReadParts();
    }

    private IEnumerable<CpPart> ReadParts()
    {
        var signal = NextSignal(isCounted: true);
        for (; signal is not (Signal.Message or Signal.End); signal = NextSignal(isCounted: true))
        {
            foreach (var part in ReadItem(signal))
            {
                yield return part;
            }
        }

        _next = signal;
    }

    private IEnumerable<CpPart> ReadItem(Signal signal)
    {
        switch (signal)
        {
            case Signal.Chunk:
                ReadChunk();
                return [];
            case Signal.EndOfChunks:
                channel.Receive(Wire.ReadProblem);
                return [];
        }

        var at = _context.MovedTo(WithOwnFacts(channel.Receive(Wire.ReadSpot)));
        return signal switch
        {
            Signal.Problem => [at.Unreadable("", channel.Receive(Wire.ReadProblem)!)],
            Signal.Text => [ReadText(at)],
            _ => ReadChunks(signal, at),
        };
    }

    /// <summary>
    /// The worker may know the format of its file better, but only this process learns the size of a stream.
    /// </summary>
    private Spot WithOwnFacts(Spot spot)
    {
        if (spot.FileName != _context.Spot.FileName || spot.File is null || _context.Spot.File is not { } own)
        {
            return spot;
        }

        own.Type = spot.File.Type;
        return spot with { File = own };
    }

    private CpPart ReadText(ReadContext at)
    {
        var (text, isMetadata, isContinuation, cells) = channel.Receive(static wire =>
            (wire.ReadText()!, wire.ReadBoolean(), wire.ReadBoolean(), wire.ReadCells())
        );
        channel.CountProgress(text.Length);
        return isMetadata ? at.Metadata("", text) : new PlacedText("", text, cells, isContinuation).ToPart(at);
    }

    private IEnumerable<CpPart> ReadChunks(Signal signal, ReadContext at)
    {
        using var chunks = new Chunks(this);
        foreach (var part in signal == Signal.File ? at.ReadHere(chunks) : [at.Text("", chunks)])
        {
            yield return part;
        }
    }

    private byte[] ReadChunk()
    {
        var chunk = channel.Receive(static wire =>
        {
            var bytes = new byte[wire.ReadInt32()];
            wire.ReadExactly(bytes);
            return bytes;
        });
        channel.CountProgress(chunk.Length);
        return chunk;
    }

    /// <summary>The next bytes of a stream, or null at its end.</summary>
    private byte[]? NextChunk()
    {
        if (NextSignal(isCounted: true) == Signal.Chunk)
        {
            return ReadChunk();
        }

        return channel.Receive(Wire.ReadProblem) is { } failure ? throw new UnreadableException(failure) : null;
    }

    /// <summary>The next signal that brings content.</summary>
    /// <param name="isCounted">Whether the content is read, so that its charges and skipped files count.</param>
    private Signal NextSignal(bool isCounted)
    {
        while (true)
        {
            switch (channel.NextSignal())
            {
                case Signal.Charge:
                    var (bytes, entries) = channel.Receive(static wire => (wire.ReadInt64(), wire.ReadInt32()));
                    if (isCounted)
                    {
                        _context.Budget.CountEntry(entries);
                        _context.Budget.Charge(bytes);
                    }

                    break;
                case Signal.Skipped:
                    var location = channel.Receive(Wire.ReadText)!;
                    if (isCounted)
                    {
                        _context.Options.OnSkipped?.Invoke(location);
                    }

                    break;
                case Signal.Picture:
                    _context.Options.Watcher?.OnSkippedPicture();
                    break;
                case var signal:
                    return signal;
            }
        }
    }

    private sealed class Chunks(IsolatedParse parse) : ForwardStream
    {
        private ReadOnlyMemory<byte> _rest;
        private bool _hasEnded;

        protected override int ReadSome(Span<byte> buffer)
        {
            if (_rest.IsEmpty && !_hasEnded)
            {
                // A failure ends it too, or a second read would take what follows on the wire.
                _hasEnded = true;
                _rest = parse.NextChunk();
                _hasEnded = _rest.IsEmpty;
            }

            var count = Math.Min(buffer.Length, _rest.Length);
            _rest.Span[..count].CopyTo(buffer);
            _rest = _rest[count..];
            return count;
        }
    }
}
