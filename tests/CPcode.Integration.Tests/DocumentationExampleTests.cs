using System.Text.RegularExpressions;

namespace CPcode.Integration.Tests;

[Collection(PackageFeed.Users)]
public sealed partial class DocumentationExampleTests(PackageFeed feed)
{
    private const string Card = "4111 1111 1111 1111";

    private static readonly string[] Pages =
    [
        Repository.PathOf("README.md"),
        .. Directory.GetFiles(Repository.PathOf("docs"), "*.md").Order(StringComparer.Ordinal),
        .. Directory
            .GetDirectories(Repository.PathOf("src"))
            .SelectMany(project => Directory.GetFiles(project, "README.md"))
            .Order(StringComparer.Ordinal),
    ];

    [Fact]
    public void Every_CSharp_example_compiles_against_the_packages_and_runs()
    {
        var examples = Pages.SelectMany(page => Blocks(page, "csharp")).ToList();
        var project = feed.CreateProject(
            "examples",
            $"""
            <PropertyGroup><ImplicitUsings>enable</ImplicitUsings><Nullable>enable</Nullable><NoWarn>CS1998</NoWarn></PropertyGroup>
            <ItemGroup><PackageReference Include="CPcode.Rules;CPcode.Content;CPcode.AspNetCore" Version="{PackageFeed.Version}" /></ItemGroup>
            """,
            [
                ("Rules/mail.cpc", Blocks(Pages[0], "cpcode").Single()),
                ("project_code.cpc", Blocks(Repository.PathOf("docs/rules.md"), "cpcode").First()),
                ("data/cards.txt", Card),
                ("mail.eml", Repository.Read("samples/MailCheck/Messages/refund.eml")),
                (
                    "Program.cs",
                    string.Concat(examples.Select((_, i) => $"await MyApp.Example{i}.Run();\n"))
                        + "Console.Write(\"done\");"
                ),
                .. examples.Select((example, i) => ($"Example{i}.cs", InClass($"Example{i}", example))),
            ]
        );

        var output = DotNet.Run(project, "run").Succeeded();

        Assert.StartsWith("Pay with ***************1111, please.\n", output, StringComparison.Ordinal);
        Assert.EndsWith("done", output, StringComparison.Ordinal);
    }

    [Fact]
    public void Every_project_file_example_builds()
    {
        var project = feed.CreateProject(
            "settings",
            string.Concat(
                Pages
                    .SelectMany(page => Blocks(page, "xml"))
                    .SelectMany(example => ItemGroup().Matches(example).Select(group => group.Value))
                    .Where(example => !example.Contains("PackageReference", StringComparison.Ordinal))
            ),
            ("Rules/cards.cpc", "func first { return csv_getval(csv_open(\"a.csv\"), 0, 0); }"),
            ("Rules/a.csv", "cell"),
            ("../common/words.cpc", "WORD = \"word\";"),
            ("Drafts/draft.cpc", "not CPcode"),
            (
                "Program.cs",
                """System.Console.Write($"{new MyApp.Rules.CardRules().First()} {new MyApp.Common.Words().Word}");"""
            )
        );

        Assert.Equal("cell word", DotNet.Run(project, "run").Succeeded());
    }

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading() =>
        Assert.Empty(
            from page in Pages
            from link in Link().Matches(File.ReadAllText(page))
            let target = link.Groups["path"].Length == 0
                ? page
                : Path.Combine(Path.GetDirectoryName(page)!, link.Groups["path"].Value)
            where
                !Path.Exists(target)
                || (link.Groups["anchor"].Success && !Anchors(target).Contains(link.Groups["anchor"].Value))
            select $"{page}: {link.Value}"
        );

    [Fact]
    public void The_index_lists_every_page()
    {
        var index = Repository.Read("docs/README.md");
        var listed = Link().Matches(index).Select(link => link.Groups["path"].Value);
        var pages = Directory.GetFiles(Repository.PathOf("docs"), "*.md").Select(page => Path.GetFileName(page));

        Assert.Equal(["README.md"], pages.Except(listed));
    }

    // As in a Program.cs, an example's types follow its statements.
    private static string InClass(string name, string example)
    {
        var end = example.IndexOf("\nsealed class ", StringComparison.Ordinal);
        return end < 0 ? InMethod(name, example) : InMethod(name, example[..end]) + example[end..];
    }

    // An example may use what its page's text has introduced.
    private static string InMethod(string name, string example) =>
        $$"""
            {{string.Concat(
                UsingDirective().Matches(example).Select(line => line.Value).DefaultIfEmpty(
                    "using CPcode; using CPcode.Content; using CPcode.Rules; "
+ "using Microsoft.AspNetCore.Builder; using Microsoft.AspNetCore.Hosting; using Microsoft.AspNetCore.Http; "
+ "using Microsoft.Extensions.DependencyInjection;"
                )
            )}}
            namespace MyApp;
            internal static class {{name}}
            {
                internal static string text = "{{Card}}", subject = text, body = text, path = "data/cards.txt";
                internal static Stream stream = File.OpenRead(path);
                internal static CPcode.CpScanner scanner = new(CPcode.Rules.ReadyRules.Default);
                public static async Task Run()
                {
                    {{UsingDirective().Replace(example, "")}}
                }
            }
            """;

    private static IEnumerable<string> Blocks(string page, string language) =>
        Markdown.Blocks(File.ReadAllText(page), language);

    private static IEnumerable<string> Anchors(string page) =>
        File.ReadLines(page)
            .Where(line => line.StartsWith('#'))
            .Select(line =>
                string.Concat(line.TrimStart('#', ' ').Where(c => char.IsLetterOrDigit(c) || c is ' ' or '-' or '_'))
                    .Replace(' ', '-')
                    .ToLowerInvariant()
            );

    [GeneratedRegex("<ItemGroup>.*?</ItemGroup>", RegexOptions.Singleline)]
    private static partial Regex ItemGroup();

    [GeneratedRegex(@"^using [\w.]+;\n", RegexOptions.Multiline)]
    private static partial Regex UsingDirective();

    [GeneratedRegex(@"\]\((?<path>[\w./-]*)(?:#(?<anchor>[\w-]+))?\)")]
    private static partial Regex Link();
}
