using System.Buffers;
using System.Text.Json;
using CPcode.Cli.Scanning;
using CPcode.Cli.Terminal;

namespace CPcode.Cli.Reports;

/// <summary>One JSON object a line. The writer escapes everything outside ASCII, so no terminal can be driven by a name in it.</summary>
internal sealed class JsonLinesReport(bool reveal) : IReport
{
    private readonly ArrayBufferWriter<byte> _lines = new();
    private readonly Stream _output = Console.OpenStandardOutput();

    public void Add(FileScan file)
    {
        foreach (var finding in file.Findings)
        {
            WriteLine("finding", file.Path, json =>
            {
                json.WriteString("rule", finding.Rule.Name);
                json.WriteString("severity", Words.Of(finding.Severity));
                json.WriteNumber("confidence", finding.Confidence);
                json.WriteString("part", finding.Part);
                json.WriteNumber("line", finding.Line);
                json.WriteNumber("column", finding.Column);
                json.WriteString("text", reveal ? finding.Text : finding.MaskedText);
            });
        }

        foreach (var gap in file.Gaps)
        {
            WriteLine("incomplete", file.Path, json => Write(gap, json));
        }

        Flush();
    }

    public void Finish(bool wasCanceled)
    {
        if (wasCanceled)
        {
            WriteLine("incomplete", "", json => Write(new Gap("", "The scan was canceled."), json));
            Flush();
        }
    }

    public void Dispose() => _output.Dispose();

    private static void Write(Gap gap, Utf8JsonWriter json)
    {
        json.WriteString("part", gap.Part);
        json.WriteString("reason", gap.Reason);
    }

    private void WriteLine(string type, string path, Action<Utf8JsonWriter> writeFields)
    {
        using (var json = new Utf8JsonWriter(_lines))
        {
            json.WriteStartObject();
            json.WriteString("type", type);
            json.WriteString("path", path);
            writeFields(json);
            json.WriteEndObject();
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
