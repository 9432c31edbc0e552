using System.Text.RegularExpressions;

namespace CPcode.Compiler.Tests;

public sealed partial class LayeringTests
{
    private static readonly string[] Stages =
    [
        "Utilities",
        "Text",
        "Naming",
        "Types",
        "Builtins",
        "Diagnostics",
        "Syntax",
        "Formatting",
        "Values",
        "Binding",
        "Navigation",
        "Rules",
        "Inference",
        "Linking",
        "Emit",
    ];

    [Theory]
    [InlineData("Compiler", "")]
    [InlineData("Generator", "Compiler")]
    [InlineData("Analyzers", "Generator")]
    [InlineData("Runtime", "")]
    [InlineData("Rules", "")]
    [InlineData("Content", "Runtime")]
    [InlineData("Pictures", "Content")]
    [InlineData("Package", "Analyzers Runtime")]
    [InlineData("Extensions", "Runtime")]
    [InlineData("OpenTelemetry", "Rules Runtime")]
    [InlineData("AI", "Rules Runtime")]
    [InlineData("AspNetCore", "Content Extensions Pictures")]
    [InlineData("Cli", "Analyzers AspNetCore Rules")]
    public void A_project_references_only_those_before_it(string project, string references) =>
        Assert.Equal(
            references,
            string.Join(
                ' ',
                ProjectReference()
                    .Matches(Repository.Read($"src/CPcode.{project}/CPcode.{project}.csproj"))
                    .Select(match => match.Groups[1].Value)
                    .Order()
            )
        );

    [Fact]
    public void A_stage_of_the_compiler_uses_only_those_before_it() =>
        Assert.Empty(
            from stage in Stages.Index()
            from file in Directory.GetFiles(Repository.PathOf($"src/CPcode.Compiler/{stage.Item}"))
            from use in StageName().Matches(File.ReadAllText(file))
            where !Stages.Take(stage.Index + 1).Contains(use.Groups[1].Value)
            select $"{file} uses {use.Value}"
        );

    [GeneratedRegex(@"<ProjectReference Include=""\.\./CPcode\.(\w+)/")]
    private static partial Regex ProjectReference();

    [GeneratedRegex(@"CPcode\.Compiler\.(\w+)")]
    private static partial Regex StageName();
}
