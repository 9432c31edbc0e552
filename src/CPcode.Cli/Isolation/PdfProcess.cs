using System.ComponentModel;
using System.Diagnostics;
using CPcode.Cli.Limits;
using CPcode.Content;

namespace CPcode.Cli.Isolation;

/// <summary>The tool's end of one <see cref="PdfWorker"/>.</summary>
internal sealed class PdfProcess : IDisposable
{
    private readonly Process _process;
    private readonly BinaryWriter _requests;
    private readonly BinaryReader _answers;
    private readonly Timer _deadline;
    private volatile bool _isLate;

    public PdfProcess(long heapLimit)
    {
        _process = Start(heapLimit);
        (_requests, _answers) = (
            PdfWire.WriterOf(_process.StandardInput.BaseStream),
            PdfWire.ReaderOf(_process.StandardOutput.BaseStream)
        );

        // What it writes there is the trace of a stack overflow. Unread, that would block it.
        _ = _process.StandardError.BaseStream.CopyToAsync(Stream.Null);
        _deadline = new Timer(_ =>
        {
            _isLate = true;
            Kill();
        });
    }

    public bool IsAlive => !_isLate && !_process.HasExited;

    /// <summary>Only the time spent waiting for the worker counts, and not that of scanning what it gives.</summary>
    public IEnumerable<PdfPiece> Parse(Stream seekable, int bufferSizeLimit, Action<long> charge, TimeSpan timeLimit)
    {
        var waited = new Stopwatch();
        for (var isFirst = true; Next(isFirst) is { } piece; isFirst = false)
        {
            yield return piece;
        }

        PdfPiece? Next(bool isFirst)
        {
            _deadline.Change(
                timeLimit > waited.Elapsed ? timeLimit - waited.Elapsed : TimeSpan.Zero,
                Timeout.InfiniteTimeSpan
            );
            waited.Start();
            try
            {
                if (isFirst)
                {
                    _requests.WriteRequest(seekable, bufferSizeLimit);
                }

                return _answers.ReadPiece(charge);
            }
            catch (IOException failure) when (failure is not UnreadableException)
            {
                throw new UnreadableException(
                    _isLate
                        ? $"The PDF was not read within {timeLimit.TotalSeconds} s. {Limit.PdfSeconds.Flag} raises the limit."
                        : "The PDF parser crashed on it. Its objects may loop, nest too deeply, or be too large for the memory."
                );
            }
            finally
            {
                waited.Stop();
                _deadline.Change(Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
            }
        }
    }

    public void Dispose()
    {
        _deadline.Dispose();
        Kill();
        _answers.Dispose();

        // Closing the writer would flush it, into a pipe that nobody reads.
        _process.StandardInput.BaseStream.Dispose();
        _process.Dispose();
    }

    private static Process Start(long heapLimit)
    {
        var host = Environment.ProcessPath ?? "dotnet";
        string[] arguments = Path.GetFileNameWithoutExtension(host).Equals("dotnet", StringComparison.OrdinalIgnoreCase)
            ? [typeof(PdfWorker).Assembly.Location, PdfWorker.Argument]
            : [PdfWorker.Argument];
        try
        {
            return Process.Start(
                new ProcessStartInfo(host, arguments)
                {
                    RedirectStandardInput = true,
                    RedirectStandardOutput = true,
                    RedirectStandardError = true,

                    // A worker that is killed would leave its diagnostic socket behind.
                    Environment =
                    {
                        ["DOTNET_GCHeapHardLimit"] = $"0x{heapLimit:X}",
                        ["DOTNET_EnableDiagnostics"] = "0",
                    },
                }
            )!;
        }
        catch (Win32Exception failure)
        {
            throw new UnreadableException($"The process that reads PDFs could not be started. {failure.Message}");
        }
    }

    private void Kill()
    {
        try
        {
            _process.Kill();
        }
        catch (Exception failure) when (failure is InvalidOperationException or Win32Exception)
        {
            // It has ended already.
        }
    }
}
