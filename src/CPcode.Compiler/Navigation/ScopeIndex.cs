using CPcode.Compiler.Binding;
using CPcode.Compiler.Builtins;
using CPcode.Compiler.Syntax;
using CPcode.Compiler.Text;

namespace CPcode.Compiler.Navigation;

/// <summary>
/// Every name in a script and its values file. They are read from the tokens, since the bound tree
/// lacks statements with syntax errors and the code that a feature test drops.
/// </summary>
internal sealed class ScopeIndex
{
    private readonly List<Occurrence> _occurrences = [];
    private readonly HashSet<(string Name, bool IsFunction)> _members;

    public ScopeIndex(BoundScope scope)
    {
        Scope = scope;
        _members =
        [
            .. scope.Functions.Select(function => (function.Key.Name, true)),
            .. scope.Globals.Select(global => (global.Key.Name, false)),
        ];
        Outline = new ScriptOutline(scope.Tree);
        if (scope.Values is { } values)
        {
            _occurrences.AddRange(
                values.Values.Select(value => new Occurrence(
                    new(NameKind.Global, scope.Name, Names.Key(value.Name)),
                    values.File,
                    value.NameSpan,
                    Defines: true
                ))
            );
        }

        for (var i = 0; i < Outline.Tokens.Count; i++)
        {
            Read(i, Outline.Tokens[i].Range());
        }
    }

    public BoundScope Scope { get; }

    public ScriptOutline Outline { get; }

    /// <summary>Those of the values file, and then the script's in order.</summary>
    public IReadOnlyList<Occurrence> Occurrences => _occurrences;

    /// <summary>The name that a cursor is in or touches.</summary>
    public Occurrence? At(SourceFile file, int offset) =>
        _occurrences.FindLast(found =>
            found.Span.Start <= offset && offset <= found.Span.End && found.File.Path == file.Path
        );

    private void Read(int index, SourceSpan span)
    {
        var (before, after) = (Outline.KindAt(index - 1), Outline.KindAt(index + 1));
        switch (Outline.KindAt(index))
        {
            case TokenKind.Local when span.Length > 1:
                Add(
                    new(NameKind.Local, Scope.Name, KeyOf(span).Substring(1), Outline.BodyAt(span.Start)),
                    span,
                    before == TokenKind.Foreach || IsAssigned(index)
                );
                break;
            case TokenKind.Argument:
                Add(
                    new(NameKind.Argument, Scope.Name, KeyOf(span).TrimStart('$', '0'), Outline.BodyAt(span.Start)),
                    span
                );
                break;
            case TokenKind.Name when before == TokenKind.Requires:
                Add(new(NameKind.Scope, KeyOf(span), ""), span);
                break;
            case TokenKind.Name when before == TokenKind.Func:
                Add(new(NameKind.Function, Scope.Name, KeyOf(span)), span, defines: true);
                break;
            case TokenKind.Name when IsProvided(KeyOf(span), isCall: after == TokenKind.OpenParenthesis):
                Add(
                    new(after == TokenKind.OpenParenthesis ? NameKind.Builtin : NameKind.Constant, "", KeyOf(span)),
                    span
                );
                break;
            case TokenKind.Name:
                AddMember(Scope.Name, span, index);
                break;
            case TokenKind.ScopedName or TokenKind.DottedName:
                ReadQualified(index, span);
                break;
        }
    }

    private void ReadQualified(int index, SourceSpan span)
    {
        var prefix = span with { Length = Scope.File[span].IndexOfAny([':', '.']) };
        var name = SourceSpan.FromBounds(prefix.End + 1, span.End);
        if (Outline.KindAt(index) == TokenKind.DottedName)
        {
            var kind = KeyOf(prefix) == SyntaxFacts.FeaturePrefix ? NameKind.Builtin : NameKind.SystemVariable;
            Add(new(kind, "", KeyOf(name)), name);
        }
        else if (KeyOf(prefix) == BuiltinVariables.HostScope)
        {
            Add(new(NameKind.HostVariable, "", KeyOf(name)), name);
        }
        else
        {
            Add(new(NameKind.Scope, KeyOf(prefix), ""), prefix);
            AddMember(KeyOf(prefix), name, index);
        }
    }

    private void AddMember(string scope, SourceSpan span, int index)
    {
        var kind = Outline.KindAt(index + 1) == TokenKind.OpenParenthesis ? NameKind.Function : NameKind.Global;
        Add(new(kind, scope, KeyOf(span)), span, scope == Scope.Name && IsAssigned(index));
    }

    private bool IsProvided(string name, bool isCall) =>
        (isCall ? BuiltinCatalog.Find(name) is not null : BuiltinVariables.Constants.ContainsKey(name))
        && !_members.Contains((name, isCall));

    // A store into an element counts, since it is how most arrays come to be.
    private bool IsAssigned(int index)
    {
        var (next, depth) = (index + 1, 0);
        while (depth > 0 || Outline.KindAt(next) == TokenKind.OpenBracket)
        {
            if (Outline.KindAt(next) is TokenKind.Semicolon or TokenKind.EndOfFile)
            {
                return false;
            }

            depth += Outline.KindAt(next).Balance(TokenKind.OpenBracket, TokenKind.CloseBracket);
            next++;
        }

        return Outline.KindAt(next) == TokenKind.Assign;
    }

    private string KeyOf(SourceSpan span) => Names.Key(Scope.File[span]);

    private void Add(NameKey key, SourceSpan span, bool defines = false) =>
        _occurrences.Add(new Occurrence(key, Scope.File, span, defines));
}
