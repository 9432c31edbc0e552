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

        // An editor needs the real path, to go to a definition.
        var pathMap = IsEditor(provider) ? null : Get(provider.GlobalOptions, "build_property._CPcodePathMap");
        var mappedPath = MappedPath(file.Path, pathMap);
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
            MappedPath =
                mappedPath is null || Path.IsPathRooted(mappedPath) ? mappedPath : Metadata("_CPcodeRelativePath"),
        };

        string? Metadata(string name) => Get(item, $"build_metadata.AdditionalFiles.{name}");
    }

    public static bool ChecksPortability(AnalyzerConfigOptionsProvider provider) =>
        "true".Equals(
            Get(provider.GlobalOptions, "build_property.CPcodeCheckPortability"),
            StringComparison.OrdinalIgnoreCase
        );

    /// <summary>Whether an editor has loaded the project. A build never has this set, not even an editor's.</summary>
    public static bool IsEditor(AnalyzerConfigOptionsProvider provider) =>
        Get(provider.GlobalOptions, "cpcode_in_editor") is not null;

    public static bool IsJetBrainsEditor(AnalyzerConfigOptionsProvider provider) =>
        Get(provider.GlobalOptions, "cpcode_in_jetbrains") is not null;

    /// <summary>A test for the paths of <c>CPcodeData</c> items, or null where the build has not listed them.</summary>
    public static Func<string, bool>? DataFiles(AnalyzerConfigOptionsProvider provider) =>
        Get(provider.GlobalOptions, "build_property._CPcodeDataFiles")?.Replace('\\', '/') is { } list
            ? path => list.Contains($"|{AsCarried(path)}|")
            : null;

    /// <summary>
    /// Text as it arrives: the targets replace what would start a comment in the file that carries it.
    /// </summary>
    private static string AsCarried(string text) => text.Replace('#', '_').Replace(';', '_');

    /// <summary>
    /// The C# compiler maps the paths in its output, but would hash and embed our source with the real one.
    /// </summary>
    private static string? MappedPath(string path, string? pathMap)
    {
        // The pairs are "from=to", between commas. Either mark is doubled where it is part of a path.
        var pairs = (pathMap ?? "").Trim('"').Replace(",,", "\0").Replace("==", "\x01").Split(',');
        foreach (var pair in pairs.Select(pair => pair.Split('=')).Where(pair => pair.Length == 2))
        {
            var (from, to) = (Folder(pair[0]), Folder(pair[1]));
            if (AsCarried(path).Replace('\\', '/').StartsWith(from, StringComparison.Ordinal))
            {
                return to + path.Substring(from.Length).Replace('\\', '/');
            }
        }

        return null;

        static string Folder(string text) =>
            text.Replace('\0', ',').Replace('\x01', '=').Replace('\\', '/').TrimEnd('/') + "/";
    }

    // Of a file outside the project only the nearest folder counts, since the rest differs between machines.
    private static string ProjectPath(string path, string? projectDirectory, bool isBesideProject)
    {
        var segments = Paths.Segments(path);
        if (isBesideProject)
        {
            return segments.LastOrDefault() ?? "";
        }

        var root = Paths.Segments(projectDirectory ?? "");
        var isInside =
            projectDirectory is not null
            && segments.Length > root.Length
            && root.SequenceEqual(segments.Take(root.Length).Select(AsCarried), StringComparer.OrdinalIgnoreCase);
        return string.Join("/", segments.Skip(isInside ? root.Length : segments.Length - 2));
    }

    private static string? Get(AnalyzerConfigOptions options, string key) =>
        options.TryGetValue(key, out var value) && value.Trim().Length > 0 ? value.Trim() : null;
}
