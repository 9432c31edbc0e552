using CPcode.Cli.Scripts;
using CPcode.Compiler.Binding;
using CPcode.Compiler.Text;

namespace CPcode.Cli.LanguageServer.Workspaces;

/// <summary>
/// Finds the files that are compiled with a document. It lists each folder once, so it is
/// replaced when files may have come or gone.
/// </summary>
internal sealed class ProgramFinder(Documents documents, IReadOnlyCollection<string> workspaceFolders)
{
    private const int AnyDepth = ScriptLayout.AnyDepth;

    private readonly ScriptLayout _layout = new();
    private readonly Dictionary<(string Folder, int Depth), List<string>> _listings = [];

    public ScopeSettings SettingsFor(string script) =>
        DocumentUris.IsOnDisk(script)
            ? _layout.SettingsFor(script)
            : new ScopeSettings("untitled" + Paths.ScriptExtension);

    /// <summary>
    /// The files of a document's project, or else the loose files of its neighbourhood and workspace folder.
    /// </summary>
    public List<string> FilesAround(string path)
    {
        if (!DocumentUris.IsOnDisk(path))
        {
            return [path];
        }

        if (ProjectOf(path) is { } project)
        {
            return
            [
                .. FilesBelow(project)
                    .Where(file => ProjectOf(file) == project)
                    .Append(path)
                    .Distinct()
                    .Order(StringComparer.Ordinal),
            ];
        }

        var folder = Path.GetDirectoryName(path)!;
        var loose = FilesBelow(folder, depth: 2)
            .Concat(FilesBelow(_layout.RootOf(path), depth: 1))
            .Concat(workspaceFolders.Where(root => IsBelow(root, path, AnyDepth)).SelectMany(root => FilesBelow(root)))
            .Where(file => ProjectOf(file) is null)
            .Prepend(path);

        // Loose scripts with one name are unrelated, so the nearest is taken and none is an error.
        return
        [
            .. loose
                .DistinctBy(file => Paths.IsValues(file) ? file : _layout.ScopeOf(file))
                .Order(StringComparer.Ordinal),
        ];
    }

    /// <summary>The scripts and values files below a folder, with those that are open but not yet saved.</summary>
    public IEnumerable<string> FilesBelow(string folder, int depth = AnyDepth)
    {
        if (!_listings.TryGetValue((folder, depth), out var files))
        {
            files = List(folder, depth);
            _listings[(folder, depth)] = files;
        }

        return files.Union(
            documents.OpenPaths.Where(path =>
                (Paths.IsScript(path) || Paths.IsValues(path)) && IsBelow(folder, path, depth)
            )
        );
    }

    private static List<string> List(string folder, int depth)
    {
        try
        {
            return DocumentUris.IsOnDisk(folder) ? [.. ScriptLayout.FilesBelow(folder, depth)] : [];
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }

    private static bool IsBelow(string folder, string path, int depth)
    {
        if (!DocumentUris.IsOnDisk(path))
        {
            return false;
        }

        var (outer, inner) = (Paths.Segments(folder), Paths.Segments(path));
        return inner.AsSpan().StartsWith(outer) && inner.Length - outer.Length - 1 <= depth;
    }

    // Only a project gives a script a root namespace.
    private string? ProjectOf(string path) =>
        _layout.SettingsFor(path).RootNamespace.Length > 0 ? _layout.RootOf(path) : null;
}
