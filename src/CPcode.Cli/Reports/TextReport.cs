using CPcode.Cli.Scanning;
using CPcode.Cli.Terminal;

namespace CPcode.Cli.Reports;

internal sealed class TextReport : IReport
{
    public void Add(FileScan file)
    {
        foreach (var finding in file.Findings)
        {
            var position = finding.Line > 0 ? $":{finding.Line}:{finding.Column}" : "";
            Screen.Output.Line(
                new($"{Place(file, finding.Part)}{position}: ", Tone.Strong),
                new($"{Words.Of(finding.Severity)} ", Tones.Of(finding.Severity)),
                finding.Rule + (finding.Text.Length == 0 ? "" : $" {finding.Text}"),
                finding.Document is null ? "" : $" from {finding.Document}",
                new(finding.Confidence < 100 ? $" (confidence {finding.Confidence})" : "", Tone.Faint),
                new(finding.Quarantine ? " (quarantine)" : "", Tone.Bad),
                string.IsNullOrEmpty(finding.Message) ? "" : $": {finding.Message}"
            );
        }

        foreach (var gap in file.Gaps)
        {
            Screen.Output.Line(
                new($"{Place(file, gap.Part)}: ", Tone.Strong),
                new("incomplete: ", Tone.Warning),
                gap.Reason
            );
        }

        foreach (var media in file.Media)
        {
            Screen.Output.Line(
                new($"{Place(file, media.Part)}: ", Tone.Strong),
                new("skipped: ", Tone.Faint),
                media.Reason
            );
        }

        Screen.Output.Flush();
    }

    public void Finish(ScanSummary summary, bool wasCanceled) { }

    public void Dispose() { }

    private static string Place(FileScan file, string part)
    {
        var path = file.Commit is null ? file.Path : $"{file.Commit[..12]}:{file.Path}";
        return part.Length == 0 ? path : $"{path} > {part}";
    }
}
