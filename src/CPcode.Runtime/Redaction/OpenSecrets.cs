using System.Text;
using CPcode.Patterns;
using CPcode.Scanning;

namespace CPcode.Redaction;

/// <summary>Tells whether some lines end within a hit that more text could complete or lengthen. It serves one thread.</summary>
internal sealed class OpenSecrets
{
    private const int ShortestBase64Line = 60;

    private readonly RuleSet _rules;
    private readonly CancellationToken _cancellation;
    private readonly ActiveRules _active;
    private readonly List<(int Rule, HitAutomaton Automaton, bool NeedsLabel)> _patterns = [];
    private readonly HashSet<string> _phraseStarts = new(StringComparer.OrdinalIgnoreCase);
    private readonly ScanSession _session;
    private byte[] _previousLine = [];

    public OpenSecrets(RuleSet rules, CancellationToken cancellation)
    {
        _rules = rules;
        _cancellation = cancellation;
        _active = new(rules);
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
        _active.Restart();
        _active.AddLabelsIn(lines);
        _active.AddLabelsIn(_previousLine);
        List<CpFinding>? findings = null;
        foreach (var (rule, automaton, needsLabel) in _patterns)
        {
            var isTried = !needsLabel || _active.Rules.Contains(rule);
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

    /// <summary>The last digits of a whole card could start another, but do not. A finding that starts with the open hit may be only its first part.</summary>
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
        _session.Reset();
        return findings;
    }
}
