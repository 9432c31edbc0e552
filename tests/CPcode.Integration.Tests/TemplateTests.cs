using System.IO.Compression;
using System.Text;
using System.Xml.Linq;

namespace CPcode.Integration.Tests;

/// <summary>The template for a rule library, and its examples under <c>dotnet test</c>.</summary>
[Collection(PackageFeed.Users)]
public sealed class TemplateTests(PackageFeed feed)
{
    private const string Accounts = """
        DLP_PATTERNS = ["\b\d{8}\b"];

        ## @host
        ## @param str number
        ## @returns bool
        ## @match 31415926
        ## @nomatch 16180339
        ## @match 27182818
        ## @nomatch 99999999
        ## @match-file account.txt
        func is_customer { return 0; }

        func validate { return is_customer($1); }
        """;

    private const string Host = """
        namespace my_rules.Bank;

        public partial class Accounts
        {
            private static partial bool HostIsCustomer(CPcode.CpContext context, string number) =>
                ((Predicate<string>)context.Services.GetService(typeof(Predicate<string>))!)(number);
        }
        """;

    private const string Tests = """
        using CPcode;
        using Xunit;

        namespace my_rules.Tests;

        public class ExampleTests : IServiceProvider
        {
            public static CpExamples Examples { get; } = new(CPcodeRules.All, file => [new() { Body = new StreamReader(file).ReadToEnd() }]);

            [Theory, MemberData(nameof(Examples))]
            public void Example(string name) => Examples.Check(name, new() { ScriptOptions = new() { Services = this } });

            object IServiceProvider.GetService(Type type) =>
                new Predicate<string>(number => number == "99999999" ? throw new IOException("No database.") : number == "31415926");
        }
        """;

    [Fact]
    public void A_new_library_runs_its_examples_and_names_the_line_of_one_that_fails()
    {
        // The hyphen gives the projects a name that is not their namespace.
        var folder = feed.CreateFolder("my-rules");
        var library = Path.Combine(folder, "my-rules");
        Create(folder);

        Assert.Equal(
            [
                "Passed ticket:6 @match Please see TICKET-204817.",
                "Passed ticket:7 @nomatch Please see TICKET-2048.",
                "Passed ticket:8 @nomatch The form is TICKET-000000.",
            ],
            RunTests(folder, exitCode: 0).Select(test => $"{test.Outcome} {test.Name}")
        );

        var script = Path.Combine(Directory.CreateDirectory(Path.Combine(library, "Bank")).FullName, "accounts.cpc");
        File.WriteAllText(script, Accounts);
        File.WriteAllText(Path.Combine(library, "Bank/account.txt"), "Refund to 31415926.");
        File.WriteAllText(Path.Combine(library, "Bank/Accounts.cs"), Host);
        File.WriteAllText(Path.Combine(folder, "my-rules.Tests/ExampleTests.cs"), Tests);
        var results = RunTests(folder, exitCode: 1);

        Assert.Equal(6, results.Count(test => test.Outcome == "Passed"));
        Assert.Collection(
            results.Where(test => test.Outcome != "Passed").Select(test => test.Error),
            error =>
            {
                Assert.Contains("accounts.cpc:8: should match, but did not: 27182818", error, StringComparison.Ordinal);
                Assert.Contains("accounts.cpc:line 8", error, StringComparison.Ordinal);
            },
            error => Assert.Matches(@"(?s)accounts\.cpc:9: incomplete .*No database", error)
        );
        AssertPackageHoldsNoExample(folder);
    }

    private static void AssertPackageHoldsNoExample(string folder)
    {
        var output = DotNet.Run(folder, "pack", "--no-build", "-c", "Debug", "-o", "packed").Succeeded();
        using var package = ZipFile.OpenRead(Directory.GetFiles(Path.Combine(folder, "packed")).Single());
        var assembly = File.ReadAllBytes(Path.Combine(folder, "my-rules/bin/Debug/net10.0/my-rules.dll"));

        Assert.DoesNotContain("warning", output, StringComparison.Ordinal);
        Assert.DoesNotContain(package.Entries, entry => entry.Name.Contains("cpc", StringComparison.Ordinal));
        Assert.All([Encoding.UTF8, Encoding.Unicode], encoding =>
            Assert.Equal(-1, assembly.AsSpan().IndexOf(encoding.GetBytes("204817")))
        );
    }

    private static List<(string Outcome, string Name, string Error)> RunTests(string folder, int exitCode)
    {
        var report = Path.Combine(folder, "results.trx");
        File.Delete(report);
        var run = DotNet.Run(folder, "test", "--logger", $"trx;LogFileName={report}");
        Assert.True(run.ExitCode == exitCode && File.Exists(report), run.Output);
        Assert.DoesNotContain("warning", run.Output, StringComparison.Ordinal);
        return
        [
            .. from result in XDocument.Load(report).Descendants()
            where result.Name.LocalName == "UnitTestResult"
            let name = result.Attribute("testName")!.Value.Split('"')[1]
            orderby name
            select (result.Attribute("outcome")!.Value, name, result.Value),
        ];
    }

    private void Create(string folder)
    {
        // The template names the test packages that this project uses.
        feed.CopyDependenciesOf("tests/CPcode.Integration.Tests");
        string[] hive = ["--debug:custom-hive", feed.CreateFolder("templates")];
        var package = Path.Combine(feed.Packages, $"CPcode.Templates.{PackageFeed.Version}.nupkg");
        DotNet.Run(folder, ["new", "install", package, .. hive]).Succeeded();
        DotNet.Run(folder, ["new", "cpcode-rules", "--output", ".", "--no-update-check", .. hive]).Succeeded();
    }
}
