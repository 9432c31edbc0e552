using CPcode.Compiler.Binding;
using CPcode.Compiler.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace CPcode.Generator;

/// <summary>Reads what <c>CPcode.props</c> and <c>CPcode.targets</c> pass on about a file.</summary>
internal static class BuildSettings
{
    public static ScopeSettings For(AdditionalText file, AnalyzerConfigOptionsProvider provider)
    {
        var item = provider.GetOptions(file);
        var isBesideProject = Metadata("_CPcodeBesideProject") is not (null or "0");
        return new ScopeSettings(
            ProjectPath(
                file.Path,
                Get(provider.GlobalOptions, "build_property._CPcodeProjectDirectory"),
                isBesideProject
            )
        )
        {
            RootNamespace = Get(provider.GlobalOptions, "build_property.RootNamespace") ?? "",
            RuleListName = Get(provider.GlobalOptions, "build_property.CPcodeRuleListName"),
            Scope = Metadata("CPcodeScope"),
            Namespace = Metadata("CPcodeNamespace"),
            ClassName = Metadata("CPcodeClassName"),
            Visibility = Metadata("CPcodeVisibility"),
        };

        string? Metadata(string name) => Get(item, $"build_metadata.AdditionalFiles.{name}");
    }

    public static bool ChecksPortability(AnalyzerConfigOptionsProvider provider) =>
        "true".Equals(
            Get(provider.GlobalOptions, "build_property.CPcodeCheckPortability"),
            StringComparison.OrdinalIgnoreCase
        );

    // Of a file outside the project only the nearest folder counts, since the rest differs between machines.
    private static string ProjectPath(string path, string? projectDirectory, bool isBesideProject)
    {
        var segments = Paths.Segments(path);
        var root = Paths.Segments(projectDirectory ?? "");
        var isInside =
            projectDirectory is not null
            && segments.Length > root.Length
            && root.SequenceEqual(
                segments.Take(root.Length).Select(name => name.Replace('#', '_').Replace(';', '_')),
                StringComparer.OrdinalIgnoreCase
            );
        return string.Join(
            "/",
            segments.Skip(
                isBesideProject ? segments.Length - 1
                : isInside ? root.Length
                : segments.Length - 2
            )
        );
    }

    private static string? Get(AnalyzerConfigOptions options, string key) =>
        options.TryGetValue(key, out var value) && value.Trim().Length > 0 ? value.Trim() : null;
}
