using System.Buffers;
using System.Text.Json;
using CPcode.Cli.Scanning;
using CPcode.Cli.Terminal;

namespace CPcode.Cli.Reports;

/// <summary>
/// One JSON object a line. The writer escapes everything outside ASCII, so no terminal can be driven by a name in it.
/// </summary>
internal sealed class JsonLinesReport : IReport
{
    private readonly ArrayBufferWriter<byte> _lines = new();
    private readonly StandardStream _output = StandardStream.Output;

    public void Add(FileScan file)
    {
        foreach (var write in ReportEntry.Of(file))
        {
            WriteLine(write);
        }

        Flush();
    }

    public void Finish(ScanSummary summary, bool wasCanceled)
    {
        if (wasCanceled)
        {
            WriteLine(ReportEntry.WriteCanceled);
            Flush();
        }
    }

    public void Dispose() => _output.Dispose();

    private void WriteLine(Action<Utf8JsonWriter> write)
    {
        using (var json = new Utf8JsonWriter(_lines))
        {
            write(json);
        }

        _lines.Write("\n"u8);
        if (_lines.WrittenCount >= IReport.BlockSize)
        {
            Flush();
        }
    }

    private void Flush()
    {
        _output.Write(_lines.WrittenSpan);
        _lines.ResetWrittenCount();
    }
}
