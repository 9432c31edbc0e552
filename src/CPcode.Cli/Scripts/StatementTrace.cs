using CPcode.Compiler;
using CPcode.Compiler.Binding;
using CPcode.Compiler.Emit;
using CPcode.Compiler.Linking;
using CPcode.Compiler.Rules;
using CPcode.Compiler.Text;
using CPcode.Rules;

namespace CPcode.Cli.Scripts;

/// <summary>A statement, with the script that it stands in.</summary>
internal sealed record TracedStatement(BoundScope Scope, BoundFunction Function, BoundStatement Statement)
{
    public int Line => Scope.File.LineAt(Statement.Span.Start);

    public string Place => $"{ScriptProgram.Display(Scope.File.Path)}:{Line}";

    /// <summary>The line of the script, without its indentation.</summary>
    public string Text => Scope.File[Scope.File.LineSpan(Line)].Trim();
}

/// <summary>Loads programs that tell it of each statement as they run. It serves one thread.</summary>
internal sealed class StatementTrace
{
    private const string ReadyFolder = "ReadyRules/";

    private const string TracerSource = """
        namespace CPcode.Generated;

        public static class Tracer
        {
            public static System.Action<string, int> Listener;

            public static void Reach(string file, int offset) => Listener(file, offset);
        }
        """;

    private readonly List<TracedStatement> _statements = [];
    private readonly HashSet<TracedStatement> _reached = [];
    private readonly Dictionary<BoundFunction, TracedStatement> _latest = [];
    private readonly Dictionary<string, BoundScope> _scopesByRule = [];

    public IEnumerable<(TracedStatement Statement, bool IsReached)> StatementsOf(BoundScope scope) =>
        _statements
            .Where(statement => statement.Scope == scope)
            .Select(statement => (statement, _reached.Contains(statement)));

    /// <summary>
    /// Whether a rule was loaded with tracing. A ready rule that is only used, or is partly C#, was not.
    /// </summary>
    public bool Knows(CpRule rule) => _scopesByRule.ContainsKey(rule.Name);

    /// <summary>
    /// The statement with which a rule's <c>validate</c> or <c>run</c> last ended, if it has run one.
    /// </summary>
    public TracedStatement? LatestIn(CpRule rule, string function) =>
        _scopesByRule.TryGetValue(rule.Name, out var scope)
        && RuleSettings.EntryPoints(scope).FirstOrDefault(entry => entry.Key.Name == function) is { } found
            ? _latest.GetValueOrDefault(found)
            : null;

    /// <param name="program">Scripts that were opened as <see cref="EmitMode.Traced"/>.</param>
    public LoadedProgram Load(ScriptProgram program) =>
        Listen(new LoadedProgram(program, TracerSource), program.Compilation);

    /// <summary>Compiles the ready rules anew, from the sources that the tool carries.</summary>
    public List<(ScopeModel Scope, CpRule Rule)> LoadReadyRules()
    {
        var assembly = typeof(StatementTrace).Assembly;
        var files = assembly
            .GetManifestResourceNames()
            .Where(name => name.StartsWith(ReadyFolder, StringComparison.Ordinal))
            .Select(name => new SourceFile(
                name.Replace('\\', '/'),
                new StreamReader(assembly.GetManifestResourceStream(name)!).ReadToEnd()
            ));
        var compilation = Compilation.Of([.. files], file =>
            new(file.Path[ReadyFolder.Length..]) { Mode = EmitMode.Traced }
        );
        var loaded = Listen(new LoadedProgram(compilation, [], TracerSource), compilation);
        return
        [
            .. loaded
                .RulesOf(compilation.Program.Scopes)
                .Select(traced => (traced.Scope, Faithful(traced.Scope, traced.Rule))),
        ];
    }

    /// <summary>
    /// A ready rule that is partly C# would find less from its script alone, so it runs as it is, without a trace.
    /// </summary>
    private CpRule Faithful(ScopeModel model, CpRule traced)
    {
        var ready = ReadyRules.All.Single(rule => rule.Name == traced.Name);
        if (ready.Definition.Finder is null && !model.Scope.Functions.Any(function => function.Doc.IsHost))
        {
            return traced;
        }

        _scopesByRule.Remove(ready.Name);
        return ready;
    }

    private LoadedProgram Listen(LoadedProgram loaded, Compilation compilation)
    {
        var byPlace = new Dictionary<(string File, int Offset), TracedStatement>();
        foreach (var model in compilation.Program.Scopes)
        {
            if (model.Rule is { } rule)
            {
                _scopesByRule[rule.Name] = model.Scope;
            }

            foreach (var statement in StatementsIn(model.Scope))
            {
                byPlace[(model.Scope.Identity.ProjectPath, statement.Statement.Span.Start)] = statement;
                _statements.Add(statement);
            }
        }

        Action<string, int> listener = (file, offset) => Reach(byPlace[(file, offset)]);
        loaded.Type(ScriptClassEmitter.Tracer).GetField("Listener")!.SetValue(null, listener);
        return loaded;
    }

    private static List<TracedStatement> StatementsIn(BoundScope scope)
    {
        var statements = new List<TracedStatement>();
        foreach (var function in scope.Bodies)
        {
            function.Body.ForEachStatement(statement => statements.Add(new(scope, function, statement)));
        }

        return statements.FindAll(found => found.Statement is not BoundBlock);
    }

    private void Reach(TracedStatement statement)
    {
        _reached.Add(statement);
        _latest[statement.Function] = statement;
    }
}
