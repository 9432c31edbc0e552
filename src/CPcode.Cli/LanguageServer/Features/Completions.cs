using CPcode.Cli.LanguageServer.Protocol;
using CPcode.Cli.LanguageServer.Workspaces;
using CPcode.Compiler.Builtins;
using CPcode.Compiler.Navigation;
using CPcode.Compiler.Rules;
using CPcode.Compiler.Syntax;
using CPcode.Compiler.Text;

namespace CPcode.Cli.LanguageServer.Features;

/// <summary>Offers the names that may stand at a cursor. The editor narrows them to what has been typed.</summary>
internal sealed class Completions(Cursor cursor)
{
    private static readonly string[] Qualifiers = [BuiltinVariables.HostScope, "system", "feature"];

    private readonly string _text = cursor.File.Text;
    private readonly ScriptOutline _outline = cursor.Index.Outline;

    public static List<CompletionItem> At(Cursor cursor) =>
        cursor.IsInScript && !cursor.Index.Outline.IsInStringOrComment(cursor.Offset)
            ? new Completions(cursor).List()
            : [];

    private List<CompletionItem> List()
    {
        var start = WordStart(cursor.Offset);
        var isLocal = _text.At(start - 1) == '$';
        var typed = TextRange.Of(cursor.File, SourceSpan.FromBounds(isLocal ? start - 1 : start, cursor.Offset));
        return
        [
            .. (isLocal ? Locals() : NamesAt(start))
                .DistinctBy(item => (Names.Key(item.Label), item.Kind))
                .Select(item => item with { TextEdit = new TextEdit(typed, item.Label) }),
        ];
    }

    private IEnumerable<CompletionItem> NamesAt(int start)
    {
        var qualifier = start > 0 ? Names.Key(_text[WordStart(start - 1)..(start - 1)]) : "";
        return (qualifier, _text.At(start - 1), _outline.KindAt(_outline.TokenBefore(start))) switch
        {
            (BuiltinVariables.HostScope, ':', _) => BuiltinVariables.Host.Keys.Select(name =>
                Item(name, NameKind.HostVariable, CompletionKind.Variable)
            ),
            (_, ':', _) when cursor.Program.ScopeNamed(qualifier) is { } index => MembersOf(index),
            ("system", '.', _) => [Item("time", NameKind.SystemVariable, CompletionKind.Variable)],
            ("feature", '.', _) => Builtins(),
            (_, '.', _) or (_, _, TokenKind.Func) => [],
            (_, _, TokenKind.Requires) => Scopes(),
            _ when start < cursor.Offset && Characters.IsDigit(_text[start]) => [],
            _ => Unqualified(),
        };
    }

    private IEnumerable<CompletionItem> Unqualified() =>
        [
            .. Locals(),
            .. RuleSettings.All.Select(name =>
                Item(name, NameKind.Global, CompletionKind.Property, cursor.Index.Scope.Name)
            ),
            .. MembersOf(cursor.Index).Where(item => !RuleSettings.IsSetting(item.Label)),
            .. Builtins(),
            .. BuiltinVariables.Constants.Keys.Select(name => Item(name, NameKind.Constant, CompletionKind.Constant)),
            .. Scopes(),
            .. Qualifiers.Select(name => new CompletionItem(name, CompletionKind.Module)),
            .. SyntaxFacts.Keywords.Keys.Select(word => new CompletionItem(
                word == "null" ? "NULL" : word,
                CompletionKind.Keyword
            )),
        ];

    private IEnumerable<CompletionItem> Locals()
    {
        var (body, typed) = (_outline.BodyAt(cursor.Offset), cursor.Name);
        return cursor
            .Index.Occurrences.Where(found =>
                found.Key.Kind is NameKind.Local or NameKind.Argument && found.Key.Body == body && found != typed
            )
            .Select(found => new CompletionItem(found.Text, CompletionKind.Variable));
    }

    private IEnumerable<CompletionItem> MembersOf(ScopeIndex index) =>
        index
            .Occurrences.Where(found => found.Defines && found.Key.Kind is NameKind.Function or NameKind.Global)
            .DistinctBy(found => found.Key)
            .Select(found =>
                Item(
                    found.Text,
                    found.Key.Kind,
                    found.Key.Kind == NameKind.Function ? CompletionKind.Function : CompletionKind.Variable,
                    index.Scope.Name
                )
            );

    private IEnumerable<CompletionItem> Builtins() =>
        BuiltinCatalog.All.Select(builtin => Item(builtin.Name, NameKind.Builtin, CompletionKind.Function));

    private IEnumerable<CompletionItem> Scopes() =>
        cursor
            .Program.VisibleScopes.Where(index => index != cursor.Index)
            .Select(index => new CompletionItem(
                index.Scope.Name,
                CompletionKind.Module,
                index.Scope.Identity.ProjectPath
            ));

    private CompletionItem Item(string name, NameKind kind, CompletionKind icon, string scope = "")
    {
        var description = Descriptions.Of(new NameKey(kind, scope, Names.Key(name)), cursor.Program);
        return new CompletionItem(
            name,
            icon,
            description?.Code.Split('\n')[0],
            description is { Text.Length: > 0 } ? new Markup(description.Text) : null
        );
    }

    private int WordStart(int end)
    {
        while (Characters.IsNamePart(_text.At(end - 1)))
        {
            end--;
        }

        return end;
    }
}
