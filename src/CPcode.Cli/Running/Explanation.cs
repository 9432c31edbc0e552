using System.Text.RegularExpressions;
using CPcode.Cli.Limits;
using CPcode.Cli.Scanning;
using CPcode.Cli.Scripts;
using CPcode.Cli.Terminal;
using CPcode.Compiler.Binding;
using CPcode.Compiler.Rules;
using CPcode.Scanning;

namespace CPcode.Cli.Running;

/// <summary>Tells what became of each hit in a message, and of each rule.</summary>
internal sealed partial class Explanation(string path, StatementTrace trace, bool reveal)
{
    private const int MostNames = 6;

    private readonly List<(HitReport Hit, TracedStatement? End)> _hits = [];
    private readonly List<string> _skipped = [];

    // It is set only while printing. Masking scans the places, and their hits are none of the message's.
    private PlaceMask? _mask;

    public void Add(HitReport hit)
    {
        if (_mask is null)
        {
            _hits.Add((hit, trace.LatestIn(hit.Source.Rule, RuleModel.ValidateName)));
        }
    }

    public void AddSkipped(string part) => _skipped.Add(part);

    /// <summary>Prints the hits that have been added, and starts anew.</summary>
    public void Print(CpScanner scanner, CpScanResult result)
    {
        _mask = new(scanner, result.Matches.Select(match => match.Rule.Name).ToHashSet());
        foreach (var part in _skipped)
        {
            Screen.Output.Line($"{Masked(path)}: skipped, since it is not text: {Masked(part)}");
        }
        var rules = scanner.RuleSet.Uses?.Rules ?? scanner.Rules;

        // Among many rules, most numbers are a piece of something for one of them.
        var isNarrow = rules.Count <= MostNames;
        var latest = new Dictionary<CpRule, HitReport>();
        foreach (var (hit, end) in DistinctHits().Where(entry => isNarrow || entry.Hit.Outcome != HitOutcome.Piece))
        {
            if (!IsTailOf(latest.GetValueOrDefault(hit.Source.Rule), hit))
            {
                latest[hit.Source.Rule] = hit;
                PrintHit(hit, end);
            }
        }

        var idle = rules.Where(rule => !latest.ContainsKey(rule) && !RunsAlone(rule)).ToList();
        foreach (var rule in rules.Except(idle).Where(rule => isNarrow || RunsAlone(rule) || AcceptedBy(rule) > 0))
        {
            Screen.Output.Line(
                new($"{rule.Name}: ", Tone.Strong),
                scanner.Rules.Contains(rule)
                    ? Verdict(rule, result)
                    : $"only used, with {Words.Count(AcceptedBy(rule), "accepted hit")}"
            );
        }

        if (idle.Count > 0)
        {
            var names = idle.Count <= MostNames ? string.Join(", ", idle) : Words.Count(idle.Count, "rule");
            Screen.Output.Line($"No pattern, keyword or field hit: {names}");
        }

        foreach (var problem in result.Problems)
        {
            Screen.Output.Line(
                new($"{Place(problem.Part)}: ", Tone.Strong),
                new("incomplete: ", Tone.Warning),
                Reasons.ForTool(problem)
            );
        }

        _hits.Clear();
        _skipped.Clear();
        _mask = null;
    }

    private static bool RunsAlone(CpRule rule) => !rule.Definition.HasHits;

    /// <summary>
    /// After a hit that fails, the search goes on one byte later, and often meets the rest of the same value.
    /// </summary>
    private static bool IsTailOf(HitReport? earlier, HitReport hit) =>
        hit.Outcome == HitOutcome.Piece
        && earlier?.Source is { } source
        && source.Part == hit.Source.Part
        && hit.Source.Offset < source.Offset + source.Length;

    private static void Detail(string name, string? text)
    {
        if (text is not null)
        {
            Screen.Output.Line(new($"  {name}: ", Tone.Faint), text);
        }
    }

    private static string Summary(HitOutcome outcome) =>
        outcome switch
        {
            HitOutcome.Accepted => "accepted",
            HitOutcome.Rejected => "rejected by validate",
            HitOutcome.Unsure => "left out, since its confidence is too low",
            HitOutcome.Allowed => "left out, since it is an allowed value",
            HitOutcome.SetAside => "set aside by its label",
            HitOutcome.LacksLabel => "not a hit, since a label is missing",
            _ => "not a hit, since it is a piece of something longer",
        };

    private static string Ending(TracedStatement? end) =>
        end switch
        {
            null => "it has no statements",
            { Statement: BoundReturn } => $"{end.Place}: {end.Text}",
            _ => $"{end.Place}: it ended here, with no return",
        };

    private static string EscapesIn(string source)
    {
        (string Mark, string Name)[] kinds =
        [
            ("\\", "backslash escapes"),
            ("%", "percent-encoding"),
            ("&", "character references"),
            ("\e", "colour codes"),
        ];
        var present = kinds
            .Where(kind => source.Contains(kind.Mark, StringComparison.Ordinal))
            .Select(kind => kind.Name);
        return string.Join(" and ", present.DefaultIfEmpty("escapes near it"));
    }

    private static string Labels(CpRule rule)
    {
        var labels = rule.Definition.Labels;
        return string.Join(", ", labels.Take(MostNames)) + (labels.Count > MostNames ? ", ..." : "");
    }

    // What stands before a value may be a secret too.
    [GeneratedRegex(@"^[\p{L}\p{M} _.#'-]{0,40}\d?$")]
    private static partial Regex PlainName();

    /// <summary>
    /// A value near escapes is judged as it came and as it decodes. The reading that got furthest speaks for both.
    /// </summary>
    private IEnumerable<(HitReport Hit, TracedStatement? End)> DistinctHits() =>
        _hits
            .GroupBy(entry =>
                (entry.Hit.Source.Rule, entry.Hit.Source.PartIndex, entry.Hit.Source.Offset, entry.Hit.Text)
            )
            .Select(same => same.MaxBy(entry => entry.Hit.Outcome))
            .OrderBy(entry => (entry.Hit.Source.PartIndex, entry.Hit.Source.Offset));

    private int AcceptedBy(CpRule rule) =>
        DistinctHits().Count(entry => entry.Hit.Source.Rule == rule && entry.Hit.Outcome == HitOutcome.Accepted);

    private void PrintHit(HitReport hit, TracedStatement? end)
    {
        var source = hit.Source;
        Screen.Output.Line(
            new($"{Place(source.Part)}:{source.Line}:{source.Column}: ", Tone.Strong),
            $"{source.Rule.Name} {Shown(hit)}: ",
            new(Summary(hit.Outcome), hit.Outcome == HitOutcome.Accepted ? Tone.Bad : Tone.Warning)
        );
        var (finder, what) = hit switch
        {
            { Pattern: { } pattern } => ("pattern", pattern),
            { Syntax: { } syntax } => (
                "field",
                $"one of DLP_FIELDS, in the syntax '{syntax.ToString().ToLowerInvariant()}'"
            ),
            { Keyword: { } keyword } => ("keyword", reveal ? keyword : "one of DLP_KEYWORDS or DLP_DICTIONARY"),
            { IsIndexed: true } => ("found by", "the index in DLP_INDEX"),
            _ => ("found by", "the rule's own search"),
        };
        Detail(finder, what);
        Detail("decoded", Decoding(hit));
        Detail("label", source.Rule.UsesLabels && hit.Outcome != HitOutcome.Piece ? Label(hit) : null);

        var isValidated = source.Rule.Definition.Validate is not null && hit.Outcome >= HitOutcome.Rejected;
        Detail("script", isValidated && trace.Knows(source.Rule) ? Ending(end) : null);
    }

    // Failed hits overlap, and the ends of several could spell a whole value.
    private string Shown(HitReport hit) =>
        (reveal, hit.Outcome) switch
        {
            (true, _) => hit.Source.Text,
            (_, HitOutcome.Accepted) => hit.Source.MaskedText,
            _ => new string('*', hit.Source.MaskedText.Length),
        };

    private string? Decoding(HitReport hit)
    {
        if (hit.Layers.Count == 0)
        {
            return null;
        }

        var layers = hit.Layers.Select(isBase64 => isBase64 ? "base64" : "escapes").ToList();
        layers[0] = hit.Layers[0] ? layers[0] : EscapesIn(hit.Source.Text);
        return string.Join(", then ", layers) + (reveal ? $": {hit.Text}" : "");
    }

    private string Label(HitReport hit)
    {
        var label = reveal || PlainName().IsMatch(hit.Label) ? hit.Label : "****";
        var found = hit.Evidence switch
        {
            EvidenceKind.Field => $"'{label}' names its field",
            EvidenceKind.Beside => $"'{label}' stands before it",
            EvidenceKind.Near => $"'{label}' is near it",
            EvidenceKind.Other => $"'{label}' is one of DLP_OTHER_LABELS",
            _ when label.Length > 0 => $"'{label}' is not one of the rule's",
            _ => "none",
        };
        return hit.Outcome == HitOutcome.LacksLabel ? $"{found}. It needs one of: {Labels(hit.Source.Rule)}" : found;
    }

    private string Verdict(CpRule rule, CpScanResult result)
    {
        var accepted = AcceptedBy(rule);
        var isMatch = result.Matches.Any(match => match.Rule == rule);
        var verdict = isMatch ? "match" : "no match";
        if (!isMatch && !RunsAlone(rule) && accepted < rule.Definition.Threshold)
        {
            return $"{verdict}, with {Words.Count(accepted, "accepted hit")} where it needs {rule.Definition.Threshold}";
        }

        return rule.Definition.Run is null
            ? verdict
            : $"{verdict}, by run at {Ending(trace.LatestIn(rule, RuleModel.RunName))}";
    }

    private string Place(string part) => Masked(part.Length == 0 ? path : $"{path} > {part}");

    private string Masked(string place) => reveal ? place : _mask!.Place(place);
}
