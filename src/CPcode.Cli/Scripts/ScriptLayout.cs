using CPcode.Compiler.Binding;
using CPcode.Compiler.Diagnostics;
using CPcode.Compiler.Text;

namespace CPcode.Cli.Scripts;

/// <summary>
/// Where scripts lie on the disk, and so what they are called, as a build without item metadata would see it.
/// </summary>
internal sealed class ScriptLayout
{
    public const int AnyDepth = int.MaxValue;

    private readonly Dictionary<string, string?> _projects = [];

    /// <summary>The scripts and values files below a folder, in a stable order.</summary>
    /// <param name="folder">Where to start.</param>
    /// <param name="depth">How many levels of folders to enter.</param>
    /// <param name="gaps">Without it, links and unreadable folders are passed over in silence.</param>
    public static IEnumerable<string> FilesBelow(string folder, int depth = AnyDepth, ScriptGaps? gaps = null)
    {
        foreach (var entry in EntriesOf(folder, gaps))
        {
            if (entry is FileInfo && IsSource(entry.FullName))
            {
                yield return entry.FullName;
            }

            if (entry is FileInfo || depth == 0 || HoldsNoSources(entry.Name))
            {
                continue;
            }

            if (entry.LinkTarget is not null)
            {
                gaps?.WarnOfLink(entry.FullName);
                continue;
            }

            foreach (var file in FilesBelow(entry.FullName, depth - 1, gaps))
            {
                yield return file;
            }
        }
    }

    /// <summary>The script for a values file, or the values file for a script, if there is one.</summary>
    public static string? PartnerOf(string path) =>
        !Directory.Exists(Path.GetDirectoryName(path))
            ? null
            : FilesBelow(Path.GetDirectoryName(path)!, depth: 0)
                .FirstOrDefault(other =>
                    Paths.IsValues(other) != Paths.IsValues(path) && Paths.PairingKey(other) == Paths.PairingKey(path)
                );

    /// <summary>
    /// The folder that a script's path is counted from: its project's, or else the one above its own.
    /// </summary>
    public string RootOf(string script)
    {
        var folder = Path.GetDirectoryName(script)!;
        return Path.GetDirectoryName(ProjectAt(folder) ?? folder) ?? folder;
    }

    public ScopeSettings SettingsFor(string script) =>
        new(Path.GetRelativePath(RootOf(script), script))
        {
            RootNamespace = Path.GetFileNameWithoutExtension(ProjectAt(Path.GetDirectoryName(script)!)) ?? "",
        };

    public string ScopeOf(string script) =>
        ScopeIdentity.From(SettingsFor(script), new DiagnosticBag(new SourceFile(script, ""))).Name;

    /// <summary>
    /// The scripts that one may name, nearest first: those of its project, or else those in its own and the
    /// neighbouring folders.
    /// </summary>
    public IEnumerable<string> NeighboursOf(string script)
    {
        var folder = Path.GetDirectoryName(script)!;
        var wider = ProjectAt(folder) is null ? FilesBelow(RootOf(script), depth: 1) : FilesBelow(RootOf(script));
        return FilesBelow(folder, depth: 2).Concat(wider).Where(Paths.IsScript);
    }

    private static List<FileSystemInfo> EntriesOf(string folder, ScriptGaps? gaps)
    {
        var everything = new EnumerationOptions { AttributesToSkip = 0, IgnoreInaccessible = false };
        try
        {
            var entries = new DirectoryInfo(folder).EnumerateFileSystemInfos("*", everything);
            return [.. entries.OrderBy(entry => entry.Name, StringComparer.Ordinal)];
        }
        catch (UnauthorizedAccessException)
        {
            return gaps is null ? [] : throw ScriptGaps.Unreadable(folder, "permission to read it is denied");
        }
        catch (DirectoryNotFoundException)
        {
            return gaps is null ? [] : throw ScriptGaps.Unreadable(folder, "it is gone or its name is not UTF-8");
        }
    }

    private static string? ProjectIn(string folder)
    {
        if (!Directory.Exists(folder))
        {
            return null;
        }

        try
        {
            var projects = Directory.EnumerateFiles(folder, "*.csproj", new EnumerationOptions());
            return projects.Order(StringComparer.Ordinal).FirstOrDefault();
        }
        catch (DirectoryNotFoundException)
        {
            // A neighbouring folder is someone else's, who may delete it at any time.
            return null;
        }
    }

    private static bool HoldsNoSources(string folder) =>
        folder is "bin" or "obj" or "node_modules" or "lost+found" or ['.', ..];

    private static bool IsSource(string path) =>
        (Paths.IsScript(path) || Paths.IsValues(path)) && !ScriptFile.IsSpecial(path);

    private string? ProjectAt(string folder)
    {
        if (!_projects.TryGetValue(folder, out var project))
        {
            project = ProjectIn(folder) ?? (Path.GetDirectoryName(folder) is { } parent ? ProjectAt(parent) : null);
            _projects[folder] = project;
        }

        return project;
    }
}
