using System.Collections.Concurrent;
using CPcode.Content;
using CPcode.Content.Pdf;

namespace CPcode.Cli.Isolation;

/// <summary>The process that parses PDFs for the tool, one after another.</summary>
internal static class PdfWorker
{
    /// <summary>Starts the tool as a worker. It is no part of the tool's contract.</summary>
    public const string Argument = "--internal-pdf-worker";

    private static volatile bool HasRunOutOfMemory;

    /// <summary>Returns once the tool has gone, even if the parser is stuck.</summary>
    public static int Serve()
    {
        // PdfPig swallows this exception in many places, and goes on without the object that it was reading.
        AppDomain.CurrentDomain.FirstChanceException += (_, thrown) =>
            HasRunOutOfMemory |= thrown.Exception is OutOfMemoryException;
        Console.SetOut(TextWriter.Null);
        var requests = new BlockingCollection<(int BufferSizeLimit, byte[] File)>();
        new Thread(() => Answer(requests)) { IsBackground = true }.Start();
        using var input = PdfWire.ReaderOf(Console.OpenStandardInput());
        try
        {
            while (true)
            {
                requests.Add(input.ReadRequest());
            }
        }
        catch (Exception failure) when (failure is IOException or OutOfMemoryException)
        {
            return 0;
        }
    }

    private static void Answer(BlockingCollection<(int BufferSizeLimit, byte[] File)> requests)
    {
        using var output = PdfWire.WriterOf(Console.OpenStandardOutput());
        foreach (var (limit, file) in requests.GetConsumingEnumerable())
        {
            HasRunOutOfMemory = false;
            foreach (
                var piece in Failures.Catch(
                    () => PdfParser.Parse(new MemoryStream(file), limit, output.WriteCharge),
                    reason => PdfPiece.OfProblem("", reason)
                )
            )
            {
                output.WritePiece(piece);
            }

            if (HasRunOutOfMemory)
            {
                output.WritePiece(PdfPiece.OfProblem("", UnreadableException.OutOfMemoryReason));
            }

            output.WriteEnd();
        }
    }
}
