using CPcode.CompilerServices;
using CPcode.Runtime.Tests.Scanning;

namespace CPcode.Runtime.Tests;

/// <summary>Libraries that are already built hold these forms. Never make the samples anew: add others beside them.</summary>
public class FrozenFormatTests
{
    private const string PatternsOfVersion1 =
        "AQgAAAAAAYGABAEBAYGAEAEBAYEIAQGBgICAgIAIAQEBgYCAgICAwP8DAQEBgICAgICAwID8AYKAgMCXgICA+AEAAAEBAQEBAAAAAAECAwQFBQUGAAAAABwAAAdWCIACLQABAgIA"
        + "CgEHAAkGAQMFBgEFAQYBBAgGBAABBgEAGgaFAQAEAQIBBAICUA0AAQYOAAEIBgABCgYAAQwGAAEOBwABEAcAARIGAAEBAQABAQQAAQEKAAAAAAGBgICA4P///wcBAQECAQEBgYCA"
        + "gKCAgIABAQEBgYCAgMCAgIACAQGBgICAgIAQgYCAgICAgIAEAQGBgICAgIAQgYCAgICAgAgBAQGBgICAgISACAEBAYGAgICAhIAEAQEBgYCAgICAgAwBAQEAAAABAgMEBQYHCAkA"
        + "AAAAHAGAgIAIAW8NgAIuAAEEEQABCiAAAQkBCAILAQMNCwECAQEDCwEHAQYBBYUBAAQEAqkBDgADBAEABQQBAAEEAgADBAEABQQBBgEECAABCAEAAQoJAAEMDgABDgkAAQ4LAAEQ"
        + "CQABEg4AARQLAAEWCwABGAsADQEEAAAAAIGAgICAAQEBAYGAgICAgMD/A////7/o////BwEBAQEBAQEAAAAAAAAAAAAAAQIAAAAAIgAAAzoFgAIKAAEDGAABAgwACgEHABoBBAAB"
        + "AQEAGgGFAQAEAgIBBAEGHgwAAQgEAAEIAwABCgQAAQoBAAIBBAAAAAABgYCAgICAgAEBAQGBgICAYAEBAQEBAQEAAAAAAQICAgICAgICAgICHAAAAwA=";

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
    public void Patterns_of_version_1_find_their_hits() => Assert.Equal(Hits, Find(Sources, PatternsOfVersion1));

    [Fact]
    public void Their_stored_automata_are_read_and_not_rebuilt() =>
        Assert.Equal(Hits, Find(["none", "none", "none", Sources[^1]], PatternsOfVersion1));

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    [InlineData(255)]
    public void Patterns_of_an_unknown_version_are_rebuilt_from_their_text(byte version) =>
        Assert.Equal(Hits, Find(Sources, Convert.ToBase64String([version, 99, 99])));

    [Fact]
    public void A_constant_of_version_1_is_read()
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

    private static string[] Find(string[] sources, string compiled)
    {
        var rule = new RuleDefinition
        {
            Name = "old",
            Patterns = TestRule.ListOf(sources),
            CompiledPatterns = compiled,
            Load = execution => new Scope(execution),
        };
        return [.. new CpScanner([rule.ToRule()]).Scan(Text).Findings.Select(finding => finding.Text)];
    }

    private sealed class Scope(Execution execution) : RuleScript(execution);

    [Theory]
    [InlineData(
        "AQMALAOAAjAACgEHABoBBAABAQEAGgGFAQAEBAIMAwABAgEEAQABAQEHAgEBBwEBKgOAAjAACgEHABoBBAABAQEAGgGFAQAEBAIMBAABBAEAAQEBBwIBAQcBAQ=="
    )]
    [InlineData("Yw==")]
    public void A_stored_search_is_read_and_one_of_another_version_is_built_anew(string compiled) =>
        Assert.Equal(
            "[oak,12]",
            Builtins.Regfindall(Execution.Of(new CpContext()), Ops.Pattern(@"\w+", "", compiled), "oak, 12")?.ToString()
        );
}
