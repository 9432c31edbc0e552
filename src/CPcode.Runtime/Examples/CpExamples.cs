using System.Collections;
using CPcode.Examples;

namespace CPcode;

/// <summary>
/// The <c>@match</c> and <c>@nomatch</c> examples of compiled rules, as the rows of a data-driven test.
/// Each row is an example's name, which the test passes to <see cref="Check"/>.
/// </summary>
/// <remarks>Examples are read from the scripts, and are never part of an assembly.</remarks>
/// <example>
/// <code>
/// public static CpExamples Examples { get; } = new(CPcodeRules.All);
///
/// [Theory, MemberData(nameof(Examples))]
/// public void Example(string name) => Examples.Check(name);
/// </code>
/// </example>
public sealed class CpExamples : IEnumerable<object[]>
{
    private readonly Func<Stream, IEnumerable<CpMessage>>? _readFile;

    // An exception from a static initializer would reach the test's report without its message.
    private readonly Lazy<OrderedDictionary<string, (CpRule Rule, RuleExample Example)>> _examples;

    /// <summary>Takes the examples of some rules. A rule that is written in C# has none.</summary>
    /// <param name="rules">The rules, such as <c>CPcodeRules.All</c>.</param>
    /// <param name="readFile">Reads the file of a <c>@match-file</c> example. Pass <c>CpContent.Read</c>.</param>
    /// <exception cref="ArgumentNullException">The rules are null.</exception>
    public CpExamples(IEnumerable<CpRule> rules, Func<Stream, IEnumerable<CpMessage>>? readFile = null)
    {
        ArgumentNullException.ThrowIfNull(rules);
        _readFile = readFile;
        _examples = new(() => Read(rules));
    }

    /// <summary>Scans one example with its rule, and throws unless the verdict is the one that it asks for.</summary>
    /// <param name="name">The name from a row.</param>
    /// <param name="options">The scanner's options, which hold the services for <c>@host</c> functions.</param>
    /// <exception cref="CpExampleException">The verdict is the other one, or the scan is incomplete.</exception>
    /// <exception cref="ArgumentException">No example has that name.</exception>
    public void Check(string name, CpScannerOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(name);
        if (!_examples.Value.TryGetValue(name, out var entry))
        {
            throw new ArgumentException($"There is no example '{name}'. Its script may have changed.", nameof(name));
        }

        if (entry.Example.Run(new CpScanner([entry.Rule], options), _readFile, CancellationToken.None) is { } failure)
        {
            throw new CpExampleException(entry.Rule, entry.Example, failure);
        }
    }

    /// <summary>Gives a row for each example. It holds one string: the rule, the line, the tag and the text.</summary>
    /// <exception cref="InvalidOperationException">A script is not found, or there is no example at all.</exception>
    public IEnumerator<object[]> GetEnumerator() =>
        _examples.Value.Keys.Select(name => new object[] { name }).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static OrderedDictionary<string, (CpRule, RuleExample)> Read(IEnumerable<CpRule> rules)
    {
        var examples = new OrderedDictionary<string, (CpRule, RuleExample)>();
        var all = rules.Distinct().ToList();
        foreach (var rule in all.Where(rule => rule.Definition.Script.Length > 0))
        {
            rule.MayUse(all);
            var script = ScriptLocation.Of(rule);
            foreach (var example in RuleExample.In(script, File.ReadAllText(script.Path)))
            {
                examples.Add($"{rule.Name}:{example.Line} {example.Tag} {example.Written}", (rule, example));
            }
        }

        // Some frameworks pass a test that has no rows.
        return examples.Count > 0
            ? examples
            : throw new InvalidOperationException("These rules have no examples. Add '## @match TEXT' to a script.");
    }
}
