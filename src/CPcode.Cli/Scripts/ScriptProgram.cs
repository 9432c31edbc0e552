using CPcode.Cli.Terminal;
using CPcode.Compiler;
using CPcode.Compiler.Binding;
using CPcode.Compiler.Diagnostics;
using CPcode.Compiler.Inference;
using CPcode.Compiler.Linking;
using CPcode.Compiler.Text;
using CPcode.Compiler.Types;

namespace CPcode.Cli.Scripts;

/// <summary>
/// The scripts that a command names, compiled with their values files and the other scopes that they use.
/// </summary>
internal sealed class ScriptProgram
{
    private readonly ScriptSources _sources;

    private ScriptProgram(ScriptSources sources, OutsideCall[] calls)
    {
        _sources = sources;
        Compilation = new Compilation(sources.Scopes, sources.Values, outsideCalls: calls);
        Requested = [.. Compilation.Program.Scopes.Where(model => sources.Requested.Contains(model.Scope.File.Path))];
    }

    public ScriptLayout Layout => _sources.Layout;

    public Compilation Compilation { get; }

    /// <summary>Whether its code and tables are freed once nothing uses them. Such code is slower to start.</summary>
    public bool IsReplaceable { get; set; }

    public IReadOnlyList<ScopeModel> Requested { get; }

    /// <summary>The scripts, values files and data files that it is made of.</summary>
    public IEnumerable<string> SourcePaths =>
        _sources.Files.Keys.Concat(DataFileFinder.FilesOf(this).Select(file => file.Path));

    /// <summary>A path as the user would type it.</summary>
    public static string Display(string path)
    {
        var relative = Path.GetRelativePath(".", path);
        return relative.StartsWith("..", StringComparison.Ordinal) ? path : relative;
    }

    /// <summary>The scripts and values files that these files and folders stand for.</summary>
    /// <exception cref="UsageException">A folder among or below them cannot be read.</exception>
    public static List<string> Expand(IEnumerable<string> paths, ScriptGaps? gaps = null) =>
        [.. paths.SelectMany(path => FilesAt(path, gaps ?? new(named: null))).Distinct()];

    public static ScriptProgram OpenFile(string path, EmitMode mode = EmitMode.Tool) =>
        Directory.Exists(path) || Paths.IsValues(path)
            ? throw new UsageException($"'{path}' is not a script. Name one .cpc file.")
            : Open([path], mode);

    public static ScriptProgram Open(IEnumerable<string> paths, EmitMode mode = EmitMode.Tool) =>
        new(new ScriptSources(Expand(paths), mode), []);

    /// <summary>Opens what <c>--rules</c> names, and tells of links whose rules would be missing.</summary>
    public static ScriptProgram OpenRules(IReadOnlyList<string> paths, EmitMode mode = EmitMode.Tool) =>
        new(new ScriptSources(Expand(paths, new ScriptGaps(paths)), mode), []);

    /// <summary>The same program, with one function open to these arguments as well.</summary>
    public ScriptProgram WithCall(MemberKey function, CpType[] arguments) =>
        new(_sources, [new OutsideCall(function, arguments)]);

    /// <summary>This program, if it has no errors. Its warnings are shown either way.</summary>
    public ScriptProgram Checked()
    {
        Print(Compilation.Diagnostics, Screen.Error);
        return Compilation.HasErrors ? throw new UsageException("The scripts do not compile.") : this;
    }

    public void Print(IEnumerable<Diagnostic> diagnostics, Screen screen)
    {
        var inOrder = diagnostics
            .OrderBy(found => found.Path, StringComparer.Ordinal)
            .ThenBy(found => found.Span.Start);
        foreach (var diagnostic in inOrder)
        {
            // A script of the library is no file of the user's.
            var file = _sources.Files.GetValueOrDefault(diagnostic.Path)
                ?? Compilation.Program.Scopes.First(model => model.Scope.File.Path == diagnostic.Path).Scope.File;
            DiagnosticPrinter.Print(diagnostic, file, Display(diagnostic.Path), screen);
        }
    }

    private static List<string> FilesAt(string path, ScriptGaps gaps)
    {
        if (File.Exists(path))
        {
            return [Path.GetFullPath(path)];
        }

        var files = Directory.Exists(path)
            ? ScriptLayout.FilesBelow(path, gaps: gaps).ToList()
            : throw new UsageException($"There is no file or folder '{path}'.");
        return files.Count > 0 ? files : throw new UsageException($"There is no .cpc file in '{path}'.");
    }
}
