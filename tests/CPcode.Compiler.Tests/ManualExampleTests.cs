using System.Text;
using System.Text.RegularExpressions;
using CPcode.Compiler.Builtins;
using CPcode.Runtime.Tests.Files;

namespace CPcode.Compiler.Tests;

/// <summary>Runs the manual's scripts. The comment after an <c>echo</c> is what its line must write.</summary>
public sealed partial class ManualExampleTests
{
    private const string Origin = "https://lists.example.com";
    private const string SecondScope = "# rules/trees.cpc";

    private static readonly string Language = Repository.Read("docs/language.md");
    private static readonly string Builtins = Repository.Read("docs/builtins.md");

    private static readonly List<string> Examples =
    [
        .. Markdown.Blocks(Language + Builtins + Repository.Read("docs/rules.md"), "cpcode"),
    ];

    public static TheoryData<string> Programs => [.. Examples.Where(example => Echo().IsMatch(example))];

    public static TheoryData<string> Rules => [.. Examples.Where(example => example.Contains("@match"))];

    [Theory]
    [MemberData(nameof(Programs))]
    public void An_example_writes_what_its_comments_say(string example)
    {
        using var server = new LoopbackServer { Respond = _ => LoopbackServer.Response(200, "oak") };
        using var folder = new TemporaryFolder();
        using var output = new MemoryStream();
        var grants = new CpGrants
        {
            Folder = folder.Root,
            AllowWrite = true,
            UrlOrigins = [server.Origin],
        };
        (string, string)[] files =
        [
            (
                "main.cpc",
                Echo().Replace(example, "${code} echo(\"\\n\");").Replace(Origin, server.Origin) + "func run { }"
            ),
            ("main.values", Markdown.Blocks(Language, "values").Single()),
            ("rules/trees.cpc", Examples.Single(other => other.StartsWith(SecondScope, StringComparison.Ordinal))),
        ];

        new Scripts(files).Run(
            "main",
            new CpContext(
                new()
                {
                    Output = output,
                    Grants = grants,
                    ThrowOnInterruption = false,
                }
            )
        );

        Assert.Empty(Scripts.Compile(files).Diagnostics);
        Assert.Equal(
            string.Concat(Echo().Matches(example).Select(line => line.Groups["output"].Value + "\n")),
            Encoding.UTF8.GetString(output.ToArray())
        );
    }

    [Theory]
    [MemberData(nameof(Rules))]
    public void A_rule_has_no_lints(string rule) => Assert.Empty(Scripts.Lint([("main.cpc", rule)]));

    [Fact]
    public void Each_builtin_has_an_example() =>
        Assert.All(BuiltinCatalog.All, builtin =>
            Assert.Matches($@"\b{builtin.Name}\(", string.Concat(Markdown.Blocks(Builtins, "cpcode")))
        );

    [Fact]
    public void Each_section_of_the_language_has_an_example() =>
        Assert.All(Language.Split("\n##").Skip(1), section => Assert.Matches(Echo(), section));

    [GeneratedRegex(@"^(?<code>.*echo\(.*\);) +# (?<output>.*)$", RegexOptions.Multiline)]
    private static partial Regex Echo();
}
