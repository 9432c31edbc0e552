using CPcode.Compiler.Builtins;
using CPcode.Compiler.Diagnostics;
using CPcode.Compiler.Syntax;
using CPcode.Compiler.Text;
using CPcode.Compiler.Types;
using CPcode.Compiler.Values;

namespace CPcode.Compiler.Binding;

/// <summary>Binds one file: declares its functions and globals, and has each body bound.</summary>
internal sealed class ScopeBinder
{
    private readonly SyntaxTree _tree;
    private readonly ValuesFile? _values;
    private readonly ScopeSettings _settings;
    private readonly DiagnosticBag _diagnostics;
    private readonly DocCommentReader _docs;
    private readonly ScopeMembers _members;

    private ScopeBinder(
        SyntaxTree tree,
        ValuesFile? values,
        ScopeSettings settings,
        IEnumerable<string> shadowedConstants
    )
    {
        _tree = tree;
        _values = values;
        _settings = settings;
        _diagnostics = new DiagnosticBag(tree.File);
        _docs = new DocCommentReader(tree, _diagnostics);
        _members = new ScopeMembers(ScopeIdentity.From(settings, _diagnostics), _diagnostics, shadowedConstants);
    }

    public static BoundScope Bind(
        SyntaxTree tree,
        ValuesFile? values,
        ScopeSettings settings,
        CancellationToken cancellation
    )
    {
        var scope = new ScopeBinder(tree, values, settings, []).Bind(cancellation);

        // A global may be read above its first assignment, so the rare one that hides a
        // built-in constant takes a second pass.
        var shadowed = scope
            .Globals.Select(global => global.Key.Name)
            .Where(BuiltinVariables.Constants.ContainsKey)
            .ToList();
        return shadowed.Count == 0 ? scope : new ScopeBinder(tree, values, settings, shadowed).Bind(cancellation);
    }

    private BoundScope Bind(CancellationToken cancellation)
    {
        foreach (var value in _values?.Values ?? [])
        {
            _members.Configure(value);
        }

        // A misplaced function is declared all the same, so that its callers stay silent.
        var declarations = _tree
            .Statements.SelectMany(statement => statement.SelfAndDescendants())
            .OfType<FunctionSyntax>()
            .Select(syntax => (Syntax: syntax, IsDeclared: _members.DeclareFunction(syntax.Name)))
            .ToList();
        var initializer = BindInitializer();
        var functions = declarations
            .Select(entry => (Function: BindFunction(entry.Syntax, cancellation), entry.IsDeclared))
            .Where(entry => entry.IsDeclared)
            .Select(entry => entry.Function)
            .ToList();
        CheckMemberCounts(functions);

        // A broken values file may well configure the globals that seem to be missing.
        if (_values is not { HasErrors: true })
        {
            _members.CheckReads();
        }

        return new BoundScope
        {
            Identity = _members.Identity,
            Settings = _settings,
            Tree = _tree,
            Values = _values,
            Initializer = initializer,
            Functions = [.. functions],
            Globals = [.. _members.Globals],
            Mentions = [.. _members.Mentions.OrderBy(mention => mention.ScopeSpan.Start)],
            Diagnostics = [.. _tree.Diagnostics, .. _diagnostics.Items],
        };
    }

    private BoundFunction BindInitializer()
    {
        var errorsBefore = _diagnostics.ErrorCount;
        var binder = new BodyBinder(_tree.File, _members, _diagnostics, isInitializer: true);
        var statements = new List<BoundStatement>();
        foreach (var syntax in _tree.Statements)
        {
            if (syntax is RequiresSyntax requires)
            {
                _members.Require(requires.Scope);
            }
            else if (syntax is not FunctionSyntax)
            {
                // A default that the values file replaces is still bound, for its diagnostics.
                var statement = binder.BindStatement(syntax);
                if (!IsSkippedDefault(syntax))
                {
                    statements.Add(statement);
                }
            }

            Document(syntax);
        }

        var body = new BoundBlock(new SourceSpan(0, _tree.File.Text.Length), statements.ToEquatableArray());
        var hasSyntaxErrors = _tree.Statements.Any(syntax =>
            syntax is not FunctionSyntax && _tree.HasErrorIn(syntax.Span)
        );
        return Checked(
            new BoundFunction(_members.KeyOf(""), "", default, body, binder.Variables)
            {
                HasSyntaxErrors = hasSyntaxErrors,
                HasErrors = hasSyntaxErrors || _diagnostics.ErrorCount > errorsBefore,
            }
        );
    }

    private bool IsSkippedDefault(StatementSyntax syntax) =>
        syntax is ExpressionStatementSyntax { Expression: AssignmentSyntax { Target: NameSyntax name } }
        && _members.FindGlobal(name) is { IsConfigured: true };

    private void Document(StatementSyntax syntax)
    {
        var target = (syntax as ExpressionStatementSyntax)?.Expression is AssignmentSyntax assignment
            ? assignment.Target
            : null;
        while (target is IndexSyntax index)
        {
            target = index.Target;
        }

        if (target is not NameSyntax name || _members.FindGlobal(name) is not { } global)
        {
            return;
        }

        var doc = _docs.Read(syntax);
        global.Doc = DocComment.None with
        {
            Summary = global.Doc.Summary.Length > 0 ? global.Doc.Summary : doc.Summary,
            IsInternal = global.Doc.IsInternal || doc.IsInternal,
        };
    }

    private BoundFunction BindFunction(FunctionSyntax syntax, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var errorsBefore = _diagnostics.ErrorCount;
        var binder = new BodyBinder(_tree.File, _members, _diagnostics, isInitializer: false);
        var body = binder.BindBlock(syntax.Body);
        var doc = _docs.Read(syntax);
        if (doc.IsHost)
        {
            binder.DeclareArguments(doc.Parameters.Length);
            doc = CheckHostTags(doc, syntax.Name.Span, body, binder.Variables);
        }

        var hasSyntaxErrors = _tree.HasErrorIn(syntax.Span);
        return Checked(
            new BoundFunction(
                _members.KeyOf(syntax.Name.Name),
                syntax.Name.Name,
                syntax.Name.Span,
                body,
                binder.Variables
            )
            {
                Doc = doc,
                HasSyntaxErrors = hasSyntaxErrors,
                HasErrors = hasSyntaxErrors || _diagnostics.ErrorCount > errorsBefore,
            }
        );
    }

    /// <summary>C# gets only what the tags name, so a body that uses more shows a tag to be missing.</summary>
    private DocComment CheckHostTags(
        DocComment doc,
        SourceSpan name,
        BoundBlock body,
        IEnumerable<FrameSymbol> variables
    )
    {
        var untagged = variables.OfType<ArgumentSymbol>().FirstOrDefault(read => read.Position > doc.Parameters.Length);
        if (untagged is not null)
        {
            _diagnostics.InvalidDocTag(
                name,
                $"C# will not get '${untagged.Position}'. Give each argument of a '@host' function a '@param' tag."
            );
        }

        var returnsValue = false;
        body.ForEachStatement(statement => returnsValue |= statement is BoundReturn { Value: not null });
        if (doc.Result is not null || !returnsValue)
        {
            return doc;
        }

        _diagnostics.InvalidDocTag(name, "This '@host' function has a result. Give its type in a '@returns' tag.");
        return doc with { Result = new DocResult(HostType.Value, "", name) };
    }

    // Later stages would be slow on such a body, so they get an empty one, of which nothing is sure.
    private BoundFunction Checked(BoundFunction function)
    {
        var count = function.Variables.Count(variable => variable is not LocalSymbol { IsTemporary: true });
        if (count <= SourceLimits.Variables)
        {
            return function;
        }

        _diagnostics.TooManyVariables(function.Span);
        return new BoundFunction(function.Key, function.Name, function.Span, new BoundBlock(function.Body.Span, []), [])
        {
            Doc = function.Doc,
            HasSyntaxErrors = true,
            HasErrors = true,
        };
    }

    private void CheckMemberCounts(List<BoundFunction> functions)
    {
        if (functions.Count > SourceLimits.Functions)
        {
            _diagnostics.TooManyFunctions(functions[SourceLimits.Functions].Span);
        }

        if (_members.Globals.ElementAtOrDefault(SourceLimits.Globals) is { } global)
        {
            _diagnostics.TooManyGlobals(global.Span ?? default);
        }
    }
}
