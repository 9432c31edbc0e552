using System.Runtime.ExceptionServices;
using CPcode.Content.Office;

namespace CPcode.Content.Isolation;

/// <summary>
/// The worker's end of one <see cref="Job"/>. Each part is sent at once, so that a crash cannot lose it.
/// </summary>
internal sealed class WorkerJob(Func<BinaryReader> receive, BinaryWriter wire)
{
    // Parsers jump about in a file, and each jump would cost a request.
    private const int LargestCopy = 64 << 20;

    private readonly byte[] _chunk = new byte[Wire.ChunkSize];
    private Budget? _budget;
    private long _messageSize;
    private (long Bytes, int Entries) _reported;

    public bool HasRunOutOfMemory { get; private set; }

    /// <summary>It must not throw, or the runtime calls it again until the stack overflows.</summary>
    /// <param name="thrown">Null if the runtime had no memory left for it.</param>
    public void NoteThrown(FirstChanceExceptionEventArgs? thrown) =>
        HasRunOutOfMemory |= thrown is null or { Exception: OutOfMemoryException };

    public void Run()
    {
        var job = Job.Read(receive(), SendSkipped);
        wire.Write(Wire.Greeting);
        var watcher = new ReadWatcher(() => wire.Write(Signal.Picture), BeforeWork: _ => { });
        job = job with { Options = job.Options.For(job.Options.Pictures, watcher, CancellationToken.None) };
        foreach (var message in Failures.Catch(() => Parse(job), problem => Failed(job, problem)))
        {
            wire.Write(Signal.Message);
            wire.Write(_messageSize);
            wire.WriteEnvelope(message);
            foreach (var part in Failures.Catch(() => message.Parts, problem => PartFor(job, problem)))
            {
                Send(part, job.Spot.Depth);
            }

            if (HasRunOutOfMemory)
            {
                HasRunOutOfMemory = false;
                Send(PartFor(job, UnreadableException.OutOfMemory), job.Spot.Depth);
            }

            SendCharges();
        }

        wire.Write(Signal.End);
        wire.Flush();
    }

    private static CpPart PartFor(Job job, Problem problem) =>
        CpPart.For(problem, job.Spot.Location, job.Spot.FileName);

    private static CpMessage Failed(Job job, Problem problem) => new() { Parts = [PartFor(job, problem)] };

    private IEnumerable<CpMessage> Parse(Job job)
    {
        var input = new Input(Open(job));
        var expansion = new FileExpansion(() => Math.Max(job.OuterSize, input.KnownSize));
        return job.Format.Parse(input, size =>
        {
            (_budget, _messageSize, _reported) = (new(job.Options, expansion, size), size, default);
            return new ReadContext(job.Options, _budget, SendFile).MovedTo(job.Spot);
        });
    }

    private Stream Open(Job job)
    {
        var file = new HostFile(job.Length, receive, wire);
        if (job.Length < 0 || job.Length > Math.Min(LargestCopy, job.Options.BufferSizeLimit))
        {
            return new BufferedStream(file, Wire.ChunkSize);
        }

        var copy = new byte[job.Length];
        file.ReadExactly(copy);
        return new MemoryStream(copy);
    }

    private void Send(CpPart part, int depth)
    {
        SendCharges();
        var spot = new Spot(part.Name, part.FileName, depth) { File = part.File };
        if (part.Stream is { } stream)
        {
            SendStream(Signal.Stream, spot, stream);
            return;
        }

        wire.Write(part.Problem is null ? Signal.Text : Signal.Problem);
        wire.WriteSpot(spot);
        if (part.Problem is not null)
        {
            wire.WriteProblem(part.Problem);
        }
        else
        {
            wire.WriteText(part.Text);
            wire.Write(part.IsMetadata);
            wire.Write(part.IsContinuation);
            wire.WriteCells((CellMap?)part.PlaceAt?.Target);
        }

        wire.Flush();
    }

    private IEnumerable<CpPart> SendFile(Input input, ReadContext context)
    {
        SendStream(Signal.File, context.Spot, input);
        return [];
    }

    private void SendStream(Signal kind, Spot spot, Stream stream)
    {
        wire.Write(kind);
        wire.WriteSpot(spot);
        Problem? failure = null;
        try
        {
            for (var count = stream.Read(_chunk); count > 0; count = stream.Read(_chunk))
            {
                SendCharges();
                wire.Write(Signal.Chunk);
                wire.Write(count);
                wire.Write(_chunk, 0, count);
            }
        }
        catch (UnreadableException exception)
        {
            failure = exception.Problem;
        }

        wire.Write(Signal.EndOfChunks);
        wire.WriteProblem(failure);
        wire.Flush();
    }

    private void SendSkipped(string location)
    {
        wire.Write(Signal.Skipped);
        wire.WriteText(location);
    }

    /// <summary>The worker keeps one file within the limits, and the host the sum of all.</summary>
    private void SendCharges()
    {
        if (_budget is not null && _budget.Used != _reported)
        {
            wire.Write(Signal.Charge);
            wire.Write(_budget.Used.Bytes - _reported.Bytes);
            wire.Write(_budget.Used.Entries - _reported.Entries);
            _reported = _budget.Used;
        }
    }
}
