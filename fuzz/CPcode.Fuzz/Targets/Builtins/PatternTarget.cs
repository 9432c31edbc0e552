extern alias compiler;

using System.Text;
using compiler::CPcode.Patterns;
using CPcode.Compiler.Binding;
using CPcode.Compiler.Types;
using CPcode.CompilerServices;
using CPcode.Scanning;

namespace CPcode.Fuzz.Targets;

/// <summary>
/// The input is a pattern on the first line, and then a text. The compiler and the runtime must agree on whether it is valid,
/// and the DFA, the Pike VM and the scanner's stored and lazy automata on where it matches.
/// </summary>
internal sealed class PatternTarget : FuzzTarget
{
    // The work is the pattern's size times the text's length, and only a hang should reach the fuzzer's timeout.
    private const int LongestText = 200;

    public override IEnumerable<byte[]> Samples(SampleSource source) =>
        source
            .Literals("regexec", "regcapture", "regfindall", "pattern")
            .Where(literals => literals.Length > 0)
            .Select(literals => JoinLine(literals[0], literals[^1]))
            .Concat(
                source
                    .Lines("tests/detection/patterns.txt")
                    .Select(line => JoinLine(line, "To a@b.example: 4111 1111 1111 1111, 10.0.0.1"u8.ToArray()))
            );

    public override void Check(byte[] input)
    {
        var (expression, text) = SplitLine(input);
        text = text[..Math.Min(text.Length, LongestText)];
        var execution = Execution.Of(new CpContext());
        using var call = execution.Begin();

        var pattern = Builtins.Pattern(execution, new CpString(expression));
        var tree = PatternParser.Parse(expression, PatternFlags.None, out var error);
        Require((pattern is null) == (tree is null));
        Require(
            (pattern is null)
                == (ConstantFolder.ToPattern(new StrConstant(Encoding.Latin1.GetString(expression))) is null)
        );
        if (tree is null)
        {
            Require(error is { Offset: >= 0, Length: >= 0 } && error.Offset + error.Length <= expression.Length);
            return;
        }

        var first = Builtins.Regcapture(execution, pattern, new CpString(text))?[0];
        var all = Builtins.Regfindall(execution, pattern, new CpString(text))!;
        Require(Builtins.Regexec(execution, pattern, new CpString(text)) == first.HasValue);
        Require(first is null ? all.Count == 0 : first == "" || first == all[0]);
        Require(
            Builtins.Sed(execution, new CpString(text), pattern, "")!.Value.Length
                == text.Length - all.Sum(match => match.AsString()!.Value.Length)
        );

        // The scanner folds other characters than ASCII.
        if (expression.Length > 0 && Ascii.IsValid(text))
        {
            var findings = Scan(expression, "", text).ToList();
            Require(Scan(expression, PatternWriter.Write([tree]), text).SequenceEqual(findings));
            RequireFound([.. all.Select(match => match.ToString())], findings, text);
        }
    }

    private static void RequireFound(List<string> matches, List<string> findings, byte[] text)
    {
        var hasEscape = Escapes.Find(text, 0, text.Length).Escape.Exists;
        var hasBase64 = Base64Runs.IndexOf(text, 0, text.Length) < text.Length;
        if (hasEscape || hasBase64)
        {
            // Decoding may add findings, or widen them to a value's encoded form, but it must lose no match.
            Require(matches.All(match => findings.Any(finding => finding.Contains(match, StringComparison.Ordinal))));
        }
        else
        {
            Require(findings.SequenceEqual(matches));
        }
    }

    private static IEnumerable<string> Scan(byte[] expression, string compiled, byte[] text)
    {
        var rule = new RuleDefinition
        {
            Name = "fuzz",
            Patterns = CpList.Create(new CpString(expression)),
            CompiledPatterns = compiled,
            Load = static execution => execution.Load(CodeFormat.Current, static shared => new EmptyRule(shared)),
        };
        return new CpScanner([new CpRule(rule)])
            .Scan(Encoding.ASCII.GetString(text))
            .Findings.Select(finding => finding.Text);
    }

    private sealed class EmptyRule(Execution execution) : RuleScript(execution);
}
