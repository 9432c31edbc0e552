using CPcode.Cli.Limits;
using CPcode.Cli.Terminal;

namespace CPcode.Cli.Running;

/// <summary>What came of running a script.</summary>
internal sealed class RunOutcome
{
    private CpVerdict _verdict;
    private long? _ticks;
    private string? _fileError;
    private bool _isMatch;
    private int _hits;

    public bool HasMessage { get; init; }

    /// <summary>Null where no function was called.</summary>
    public CpValue? Result { get; set; }

    public List<string> Problems { get; } = [];

    /// <summary>Takes what the context says of the call that has just run.</summary>
    public void Note(CpContext context)
    {
        (_verdict, _ticks, _fileError) = (context.Verdict, context.TicksUsed, context.LastFileError);
        if (context.Interruption is { } interruption && !HasMessage)
        {
            Problems.Add(interruption.ToString());
        }
    }

    public void Note(CpScanResult result)
    {
        (_isMatch, _hits) = (result.Matches.Count > 0, result.Findings.Count(finding => finding.Length > 0));
        _verdict = result.Matches is [var match] ? match.Verdict : _verdict;
        Problems.AddRange(
            result.Problems.Select(problem =>
                problem.Part.Length > 0 ? $"{problem.Part}: {problem.Reason}" : problem.Reason
            )
        );
    }

    public void Print(Screen screen)
    {
        Field("result", Result?.ToString());
        Field("verdict", Verdict());
        Field("hits", _hits > 0 ? $"{_hits}" : null);
        Field("message", _verdict.Message);
        Field("track", _verdict.Track == CpTrack.None ? null : Words.Of(_verdict.Track));
        Field("file error", _fileError is null ? null : Reasons.ForTool(_fileError));
        Problems.ForEach(problem => screen.Line(new("incomplete: ", Tone.Warning), Reasons.ForTool(problem)));
        Field("ticks", _ticks is null ? null : $"{_ticks}");

        void Field(string name, string? value)
        {
            if (value is not null)
            {
                screen.Line(new($"{name}: ", Tone.Strong), value);
            }
        }
    }

    private string? Verdict()
    {
        if (!HasMessage)
        {
            return _verdict.Quarantine ? "quarantine" : null;
        }

        var status = (_isMatch, Problems.Count) switch
        {
            (true, _) => "match",
            (_, > 0) => "incomplete",
            _ => "no match",
        };
        return _verdict.Quarantine ? $"{status}, quarantine" : status;
    }
}
