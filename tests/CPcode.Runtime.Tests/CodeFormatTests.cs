using CPcode.CompilerServices;
using CPcode.Runtime.Tests.Scanning;

namespace CPcode.Runtime.Tests;

/// <summary>
/// Built libraries hold these forms. A change that needs new samples after a release also needs a new
/// <see cref="GeneratedFormat"/>, so that those libraries are refused and not misread.
/// </summary>
public class CodeFormatTests
{
    private const string StoredPatterns =
        "CAAAAAABgYAEAQEBgYAQAQEBgQgBAYGAgICAgAgBAQGBgICAgIDA/wMBAQGAgICAgIDAgPwBgoCAwJeAgID4AQAAAQEBAQEAAAAAAQID"
        + "BAUFBQYAAAAAHAAAB1YIgAItAAECAgAKAQcACQYBAwUGAQUBBgEECAYEAAEGAQAaBoUBAAQBAgEEAgJQDQABBg4AAQgGAAEKBgABDAYA"
        + "AQ4HAAEQBwABEgYAAQEBAAEBBAABAQoAAAAAAYGAgIDg////BwEBAQIBAQGBgICAoICAgAEBAQGBgICAwICAgAIBAYGAgICAgBCBgICA"
        + "gICAgAQBAYGAgICAgBCBgICAgICACAEBAYGAgICAhIAIAQEBgYCAgICEgAQBAQGBgICAgICADAEBAQAAAAECAwQFBgcICQAAAAAcAYCA"
        + "gAgBbw2AAi4AAQQRAAEKIAABCQEIAgsBAw0LAQIBAQMLAQcBBgEFhQEABAQCqQEOAAMEAQAFBAEAAQQCAAMEAQAFBAEGAQQIAAEIAQAB"
        + "CgkAAQwOAAEOCQABDgsAARAJAAESDgABFAsAARYLAAEYCwANAQQAAAAAgYCAgIABAQEBgYCAgICAwP8D////v+j///8HAQEBAQEBAQAA"
        + "AAAAAAAAAAABAgAAAAAiAAADOgWAAgoAAQMYAAECDAAKAQcAGgEEAAEBAQAaAYUBAAQCAgEEAQYeDAABCAQAAQgDAAEKBAABCgEAAgEE"
        + "AAAAAAGBgICAgICAAQEBAYGAgIBgAQEBAQEBAQAAAAABAgICAgICAgICAgIcAAADAA==";

    private const string Text =
        "PRJ-123 xPRJ-456 PRJ-7890 ann@ab.test bob@xyz.test eve@no.test\n#tag\n #not\nqbabbbbbbbbbbbbbbz";

    // The last is too large to have a stored automaton.
    private static readonly string[] Sources =
    [
        @"\bPRJ-\d{3}\b",
        @"[a-z]+@(?:ab|xyz)\.test",
        @"(?m)^#\w+?$",
        "q[ab]*a[ab]{14}z",
    ];

    private static readonly string[] Hits = ["PRJ-123", "ann@ab.test", "bob@xyz.test", "#tag", "qbabbbbbbbbbbbbbbz"];

    [Fact]
    public void Stored_patterns_find_their_hits() => Assert.Equal(Hits, Find(Sources, StoredPatterns));

    [Fact]
    public void Their_stored_automata_are_read_and_not_rebuilt() =>
        Assert.Equal(Hits, Find(["none", "none", "none", Sources[^1]], StoredPatterns));

    [Fact]
    public void A_stored_constant_is_read()
    {
        var constant = Ops.ReadConstant(
            "[\nn\ni-2147483648\ns\ns100%25 %0A%C3%A9[\na10.0.0.0/8\na::1\na00:00:5e:00:53:af\npis a %25\np \n[\n]\n{\nsb\n[\ni1\n]\ni7\n{\n}\n}\n]\n"u8
        );

        CpList expected =
        [
            CpValue.Null,
            int.MinValue,
            "",
            "100% \né[",
            CpAddress.Parse("10.0.0.0/8"),
            CpAddress.Parse("::1"),
            CpAddress.Parse("00:00:5e:00:53:af"),
            CpPattern.Parse("a %", "is"),
            CpPattern.Parse(""),
            CpList.Empty,
            CpArray.Create([new("b", CpList.Create(1)), new(7, CpArray.Empty)]),
        ];
        Assert.Equal((CpValue)expected, constant);
    }

    [Fact]
    public void A_constant_with_an_unknown_marker_is_refused() =>
        Assert.Throws<FormatException>(() => Ops.ReadConstant("[\nx1\n]\n"u8));

    [Fact]
    public void A_stored_search_is_read()
    {
        const string Words =
            "AwAsA4ACMAAKAQcAGgEEAAEBAQAaAYUBAAQEAgwDAAECAQQBAAEBAQcCAQEHAQEqA4ACMAAKAQcAGgEEAAEBAQAaAYUBAAQEAgwEAAEE"
            + "AQABAQEHAgEBBwEB";

        var found = Builtins.Regfindall(Execution.Of(new CpContext()), Ops.Pattern("none", "", Words), "oak, 12");

        Assert.Equal("[oak,12]", found?.ToString());
    }

    [Theory]
    [InlineData(-1, "Rebuild that library")]
    [InlineData(1, "Update CPcode.Runtime")]
    public void Code_of_another_format_is_refused_before_any_of_it_runs(int distance, string advice)
    {
        var format = CodeFormat.Current + distance;

        AssertRefused(advice, () => CodeFormat.Rules(format, () => throw new MissingMethodException()));
        AssertRefused(advice, () => Execution.Of(new()).Load<Scope>(format, _ => throw new MissingMethodException()));
    }

    // These two do not compile any more, so they are called as an old binary would: by their signatures.
    [Fact]
    public void Code_that_passes_no_format_is_asked_to_rebuild()
    {
        Func<Execution, Scope> create = execution => new Scope(execution);
        var toRule = typeof(RuleDefinition)
            .GetMethod("ToRule", [])!
            .CreateDelegate<Func<CpRule>>(new RuleDefinition { Name = "old", Load = create });
        var load = typeof(Execution)
            .GetMethods()
            .Single(method => method.Name == "Load" && method.GetParameters().Length == 1)
            .MakeGenericMethod(typeof(Scope))
            .CreateDelegate<Func<Func<Execution, Scope>, Scope>>(Execution.Of(new()));

        AssertRefused("Rebuild that library", toRule);
        AssertRefused("Rebuild that library", () => load(create));
    }

    private static void AssertRefused(string advice, Func<object> run)
    {
        var message = Assert.Throws<NotSupportedException>(run).Message;

        Assert.Contains("'CPcode.Runtime.Tests'", message, StringComparison.Ordinal);
        Assert.Contains(advice, message, StringComparison.Ordinal);
    }

    private static string[] Find(string[] sources, string compiled)
    {
        var rule = new RuleDefinition
        {
            Name = "stored",
            Patterns = TestRule.ListOf(sources),
            CompiledPatterns = compiled,
            Load = execution => new Scope(execution),
        };
        return [.. new CpScanner([new CpRule(rule)]).Scan(Text).Findings.Select(finding => finding.Text)];
    }

    private sealed class Scope(Execution execution) : RuleScript(execution);
}
