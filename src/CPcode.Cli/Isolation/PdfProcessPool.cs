using System.Collections.Concurrent;
using CPcode.Cli.Limits;
using CPcode.Content;

namespace CPcode.Cli.Isolation;

/// <summary>
/// Parses PDFs in other processes, since a crafted one can overflow PdfPig's stack or keep it busy for ever, and .NET can stop neither in its own.
/// A process starts when a PDF needs one, and ends with the tool.
/// </summary>
internal sealed class PdfProcessPool(TimeSpan timeLimit)
{
    private const long SmallestHeap = 1L << 30;
    private const int HeapPerBuffer = 8;

    private readonly ConcurrentBag<PdfProcess> _idle = [];

    public static TimeSpan DefaultTimeLimit => TimeSpan.FromMinutes(2);

    /// <inheritdoc cref="ParsePdf"/>
    public IEnumerable<PdfPiece> Parse(Stream seekable, int bufferSizeLimit, Action<long> charge)
    {
        if (seekable.Length > bufferSizeLimit)
        {
            throw new UnreadableException(
                $"The PDF has more than {bufferSizeLimit} bytes. {Limit.BufferSize.Flag} raises the limit."
            );
        }

        var (process, isAnswered) = (Take(bufferSizeLimit), false);
        try
        {
            foreach (var piece in process.Parse(seekable, bufferSizeLimit, charge, timeLimit))
            {
                yield return piece;
            }

            isAnswered = true;
        }
        finally
        {
            // The rest of an answer must never pass for that of the next PDF.
            if (isAnswered)
            {
                _idle.Add(process);
            }
            else
            {
                process.Dispose();
            }
        }
    }

    private PdfProcess Take(int bufferSizeLimit)
    {
        while (_idle.TryTake(out var process))
        {
            if (process.IsAlive)
            {
                return process;
            }

            process.Dispose();
        }

        return new(
            Math.Min(
                GC.GetGCMemoryInfo().TotalAvailableMemoryBytes,
                Math.Max(SmallestHeap, (long)HeapPerBuffer * bufferSizeLimit)
            )
        );
    }
}
