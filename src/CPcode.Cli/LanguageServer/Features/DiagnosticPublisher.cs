using CPcode.Cli.LanguageServer.Protocol;
using CPcode.Cli.LanguageServer.Workspaces;
using CPcode.Compiler;
using CPcode.Compiler.Diagnostics;
using CPcode.Compiler.Navigation;
using CPcode.Compiler.Text;
using CPcode.Compiler.Values;

namespace CPcode.Cli.LanguageServer.Features;

/// <summary>
/// Keeps the editor's diagnostics current for the open documents, their partners, and the scopes that use them.
/// </summary>
internal sealed class DiagnosticPublisher(Connection connection, Documents documents, Workspace workspace)
{
    private Dictionary<string, PublishedDiagnostics> _published = [];
    private bool _isScheduled;

    public static ShownDiagnostic Show(Diagnostic diagnostic) =>
        new(
            new TextRange(Position.Of(diagnostic.Start), Position.Of(diagnostic.End)),
            diagnostic.Kind.Severity switch
            {
                Severity.Error => DiagnosticLevel.Error,
                Severity.Warning => DiagnosticLevel.Warning,
                _ => DiagnosticLevel.Information,
            },
            diagnostic.Kind.Id,
            diagnostic.Message
        );

    /// <summary>Publishes once the waiting messages are handled, so that a burst of edits is checked once.</summary>
    public void Schedule()
    {
        if (!_isScheduled)
        {
            _isScheduled = true;
            connection.Defer(Publish);
        }
    }

    private void Publish()
    {
        _isScheduled = false;
        var current = Collect()
            .Select(file => new PublishedDiagnostics(
                documents.UriOf(file.Key),
                documents.VersionOf(file.Key),
                [.. file.Value.Select(Show)]
            ))
            .Where(file => file.Version is not null || file.Diagnostics.Length > 0)
            .ToDictionary(file => file.Uri);
        var cleared = _published.Keys.Except(current.Keys).Select(uri => new PublishedDiagnostics(uri, null, []));
        foreach (var file in cleared.Concat(current.Values.Where(IsNews)))
        {
            connection.Notify("textDocument/publishDiagnostics", file);
        }

        _published = current;
    }

    private bool IsNews(PublishedDiagnostics file) =>
        !_published.TryGetValue(file.Uri, out var old)
        || old.Version != file.Version
        || !old.Diagnostics.SequenceEqual(file.Diagnostics);

    private Dictionary<string, IEnumerable<Diagnostic>> Collect()
    {
        var byPath = new Dictionary<string, IEnumerable<Diagnostic>>();
        var users = new List<(ProgramSnapshot Program, ScopeIndex Index)>();
        foreach (var path in documents.OpenPaths)
        {
            var program = workspace.ProgramOf(path);
            if (program.ScopeWith(path) is { } index)
            {
                Add(program, index);
                users.AddRange(
                    program
                        .Scopes.Where(other => other.Scope.Mentions.Any(mention => mention.Scope == index.Scope.Name))
                        .Select(other => (program, other))
                );
            }
            else if (Paths.IsValues(path))
            {
                byPath[path] = Stages.CheckValues(ValuesFile.Parse(documents.Read(path)!), []);
            }
        }

        users.ForEach(user => Add(user.Program, user.Index));
        return byPath;

        void Add(ProgramSnapshot program, ScopeIndex index)
        {
            SourceFile?[] files = [index.Scope.File, index.Scope.Values?.File];
            foreach (var file in files.OfType<SourceFile>().Where(file => !byPath.ContainsKey(file.Path)))
            {
                byPath[file.Path] = program.DiagnosticsOf(index).Where(diagnostic => diagnostic.Path == file.Path);
            }
        }
    }
}
