using CPcode.Cli.LanguageServer.Protocol;
using CPcode.Compiler.Navigation;
using CPcode.Compiler.Text;

namespace CPcode.Cli.LanguageServer.Workspaces;

/// <summary>Gives each document the program that it is part of, as its files are now.</summary>
internal sealed class Workspace(Documents documents)
{
    private const int ProgramsKept = 8;

    // Not every editor reports new files, and listing a large folder at every key would be slow.
    private const int LayoutLifeInMilliseconds = 2000;

    private readonly ScopeCache _scopes = new();
    private readonly List<ProgramSnapshot> _programs = [];
    private ProgramFinder? _finder;
    private long _finderExpiry;

    public HashSet<string> Folders { get; } = [];

    public bool ChecksPortability { get; set; }

    public void ForgetLayout() => _finder = null;

    public ProgramSnapshot ProgramOf(string path)
    {
        var finder = Finder();
        var scopes = Bind(finder.FilesAround(path), finder);
        var program = _programs.Find(kept => kept.Scopes.SequenceEqual(scopes))
            ?? new ProgramSnapshot(scopes, ChecksPortability);
        _programs.Remove(program);
        _programs.Add(program);
        _programs.RemoveRange(0, Math.Max(0, _programs.Count - ProgramsKept));
        return program;
    }

    /// <summary>Null for a file that cannot be read, and for a values file without a script.</summary>
    public Cursor? CursorAt(TextDocument document, Position position)
    {
        var path = DocumentUris.ToPath(document.Uri);
        var program = ProgramOf(path);
        if (program.ScopeWith(path) is not { } index)
        {
            return null;
        }

        var file = index.Scope.File.Path == path ? index.Scope.File : index.Scope.Values!.File;
        return new Cursor(program, index, file, position.OffsetIn(file));
    }

    /// <summary>The scopes in the workspace folders, and those that are compiled with an open document.</summary>
    public List<ScopeIndex> AllScopes()
    {
        var finder = Finder();
        return Bind(
            Folders
                .SelectMany(folder => finder.FilesBelow(folder))
                .Union(documents.OpenPaths.SelectMany(finder.FilesAround)),
            finder
        );
    }

    private List<ScopeIndex> Bind(IEnumerable<string> paths, ProgramFinder finder)
    {
        var files = paths.Select(documents.Read).OfType<SourceFile>().ToList();
        var values = files.Where(file => Paths.IsValues(file.Path)).ToLookup(file => Paths.PairingKey(file.Path));
        var scripts = files.Where(file => !Paths.IsValues(file.Path));
        return
        [
            .. scripts.Select(script =>
                _scopes.Bind(
                    script,
                    values[Paths.PairingKey(script.Path)].FirstOrDefault(),
                    finder.SettingsFor(script.Path)
                )
            ),
        ];
    }

    private ProgramFinder Finder()
    {
        if (_finder is null || Environment.TickCount64 > _finderExpiry)
        {
            _finder = new ProgramFinder(documents, Folders);
            _finderExpiry = Environment.TickCount64 + LayoutLifeInMilliseconds;
        }

        return _finder;
    }
}
