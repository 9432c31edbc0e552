using System.Text.Json;
using CPcode.Cli.Scanning;

namespace CPcode.Cli.Reports;

/// <summary>Writes a scan's results to standard output as they come.</summary>
internal interface IReport : IDisposable
{
    /// <summary>How many bytes a report holds back at most, however much one file gives.</summary>
    const int BlockSize = 64 << 10;

    void Add(FileScan file);

    void Finish(ScanSummary summary, bool wasCanceled);

    static void FlushIfFull(Utf8JsonWriter json)
    {
        if (json.BytesPending >= BlockSize)
        {
            json.Flush();
        }
    }
}
