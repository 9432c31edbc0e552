namespace CPcode.Integration.Tests;

[Collection(PackageFeed.Users)]
public sealed class RuleLibraryTests(PackageFeed feed)
{
    private static readonly string PrivateGenerator =
        $"""<PackageReference Include="CPcode" Version="{PackageFeed.Version}" PrivateAssets="all" />""";

    [Fact]
    public void A_packed_rule_library_works_for_a_consumer_without_the_generator()
    {
        var packing = Pack(
            "Acme.Rules",
            $"""{PrivateGenerator}<PackageReference Include="CPcode.Runtime" Version="{PackageFeed.Version}" />"""
        );
        var consumer = feed.CreateBareProject(
            "consumer",
            """<ItemGroup><PackageReference Include="Acme.Rules" Version="1.0.0" /></ItemGroup>""",
            ("stray.cpc", "not CPcode"),
            (
                "Program.cs",
                """
                var result = new CPcode.CpScanner(Acme.Rules.CPcodeRules.Default).Scan("BUG-204817 and NOR-204817");
                System.Console.Write($"{result.Findings[0].Text} {new Acme.Rules.CustomerNumber().Regions}");
                """
            )
        );

        Assert.DoesNotContain("warning", packing, StringComparison.Ordinal);
        Assert.Collection(
            DotNet.Run(consumer, "run").Succeeded().Split('\n'),
            line => Assert.Contains("warning CPC0102", line, StringComparison.Ordinal),
            line => Assert.Equal("NOR-204817 {NOR:1,SOU:1}", line)
        );
        Assert.DoesNotContain(
            "CPcode.Generator",
            File.ReadAllText(Path.Combine(consumer, "obj/project.assets.json")),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Packing_warns_where_the_runtime_would_be_missing() =>
        Assert.Contains("warning CPC0101", Pack("Acme.Lonely", PrivateGenerator), StringComparison.Ordinal);

    private string Pack(string id, string references)
    {
        var library = feed.CreateBareProject(
            id,
            $"""
            <PropertyGroup><OutputType>Library</OutputType><AssemblyName>{id}</AssemblyName><RootNamespace>{id}</RootNamespace></PropertyGroup>
            <ItemGroup>{references}<CPcodeData Include="regions.csv" /></ItemGroup>
            """,
            ("customer_number.cpc", Repository.Read("samples/LogScrubber/Rules/customer_number.cpc")),
            ("regions.csv", Repository.Read("samples/LogScrubber/Rules/regions.csv"))
        );
        return DotNet.Run(library, "pack", "-o", feed.Packages).Succeeded();
    }
}
