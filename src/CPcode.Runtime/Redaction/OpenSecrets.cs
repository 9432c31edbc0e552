using System.Text;
using CPcode.Patterns;
using CPcode.Scanning;

namespace CPcode.Redaction;

/// <summary>
/// Tells whether some lines end within a hit that more text could complete or lengthen. It serves one thread.
/// </summary>
internal sealed class OpenSecrets
{
    private const int ShortestBase64Line = 60;

    private readonly RuleSet _rules;
    private readonly CancellationToken _cancellation;
    private readonly LabelMatches _labels = new();
    private readonly List<(int Rule, HitAutomaton Automaton, bool NeedsLabel)> _patterns = [];
    private readonly HashSet<string> _phraseStarts = new(StringComparer.OrdinalIgnoreCase);
    private readonly ScanSession _session;
    private byte[] _previousLine = [];
    private bool _endsInSecret;

    public OpenSecrets(RuleSet rules, CancellationToken cancellation)
    {
        _rules = rules;
        _cancellation = cancellation;
        _session = new(rules, cancellation);
        foreach (var (index, rule) in rules.All.Index())
        {
            _patterns.AddRange(
                rule.Patterns.Where(MayHoldLineBreak).Select(pattern => (index, pattern.Automaton, false))
            );
            _patterns.AddRange(
                rule.LabeledPatterns.Where(MayHoldLineBreak).Select(pattern => (index, pattern.Automaton, true))
            );
            _phraseStarts.UnionWith(
                rule.Definition.Keywords.SelectMany(keyword => keyword.ToString().Split(' ').SkipLast(1))
            );
        }
    }

    /// <summary>How many bytes at the end of the lines matter.</summary>
    public int Reach => _rules.Sizes.LongestHit;

    /// <param name="lines">Whole lines, which follow those for which this last gave false.</param>
    public bool MayGoOn(ReadOnlySpan<byte> lines)
    {
        lines = Folding.Fold(lines[^Math.Min(lines.Length, Reach)..].ToArray()).Span;
        var content = lines.TrimEnd("\r\n"u8);
        var lastLine = content[(content.LastIndexOf((byte)'\n') + 1)..];
        var isOpen = EndsInBase64(lastLine) || EndsInPhrase(lastLine) || HasOpenHit(lines, content.Length);
        _previousLine = isOpen ? _previousLine : lastLine.ToArray();
        return isOpen;
    }

    private static bool MayHoldLineBreak(HitPattern pattern) =>
        Array.Exists(NfaBuilder.Forward([pattern.Tree]).Sets, set => set.Contains((byte)'\n'));

    private static bool EndsInBase64(ReadOnlySpan<byte> line)
    {
        var run = line[line.SkipBack(line.Length, line.Length, Chars.AnyBase64)..];
        return run.Length >= ShortestBase64Line && run.HasBothCases();
    }

    private bool EndsInPhrase(ReadOnlySpan<byte> line) =>
        _phraseStarts.Count > 0 && _phraseStarts.Contains(Encoding.UTF8.GetString(line).TrimEnd().Split(' ', '\t')[^1]);

    private bool HasOpenHit(ReadOnlySpan<byte> lines, int contentEnd)
    {
        _labels.Clear();
        _rules.OwnLabels.Find(lines, 0, lines.Length, _labels);
        _rules.OwnLabels.Find(_previousLine, 0, _previousLine.Length, _labels);
        var labels = _labels.All.ToArray();
        var findings = Array.Exists(labels, match => match.Label.FieldOwners.Count > 0) ? FindingsIn(lines) : null;
        if (findings is not null && _endsInSecret)
        {
            return true;
        }

        foreach (var (rule, automaton, needsLabel) in _patterns)
        {
            var isTried = !needsLabel || Array.Exists(labels, match => match.Label.PatternOwners.Contains(rule));
            for (var start = 0; isTried && start < contentEnd; start++)
            {
                var run = automaton.Begin(lines, start);
                automaton.Advance(lines, ref run, lines.Length);
                if (run.GoesOnBefore(int.MaxValue))
                {
                    findings ??= FindingsIn(lines);
                    if (!findings.Exists(finding => Explains(finding, _rules.All[rule], start)))
                    {
                        return true;
                    }
                }
            }
        }

        return false;
    }

    /// <summary>
    /// The last digits of a whole card could start another, but do not. A finding that starts with the open hit may be
    /// only its first part.
    /// </summary>
    private static bool Explains(CpFinding finding, CpRule rule, int start)
    {
        var end = finding.Offset + finding.Length;
        return finding.Rule == rule
            ? finding.Offset < start && start < end
            : finding.Offset <= start + 1 && start < end;
    }

    private List<CpFinding> FindingsIn(ReadOnlySpan<byte> lines)
    {
        _session.BeginLines(_cancellation);
        var findings = _session.ScanLines(lines) ?? [];
        _endsInSecret = _session.EndsInSecret;
        _session.Reset();
        return findings;
    }
}
