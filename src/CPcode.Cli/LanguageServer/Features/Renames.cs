using CPcode.Cli.LanguageServer.Protocol;
using CPcode.Cli.LanguageServer.Workspaces;
using CPcode.Compiler.Builtins;
using CPcode.Compiler.Navigation;
using CPcode.Compiler.Rules;
using CPcode.Compiler.Syntax;

namespace CPcode.Cli.LanguageServer.Features;

/// <summary>Renames a local, a global or a function, unless that would change what the program means.</summary>
internal static class Renames
{
    public static TextRange? Prepare(Cursor cursor) =>
        Renamable(cursor) is { } name ? TextRange.Of(name.File, name.NameSpan) : null;

    public static WorkspaceEdit? Rename(Cursor cursor, string newName, Documents documents)
    {
        if (Renamable(cursor) is not { Key: var key })
        {
            return null;
        }

        var name = key.Kind == NameKind.Local && newName.StartsWith('$') ? newName[1..] : newName;
        if (ProblemWith(name, key, cursor.Program) is { } problem)
        {
            throw Errors.Refused($"'{newName}' {problem}");
        }

        return new WorkspaceEdit(
            cursor
                .Program.OccurrencesOf(key)
                .GroupBy(found => found.File.Path)
                .ToDictionary(
                    file => documents.UriOf(file.Key),
                    file => file.Select(found => new TextEdit(TextRange.Of(found.File, found.NameSpan), name)).ToArray()
                )
        );
    }

    private static Occurrence? Renamable(Cursor cursor) =>
        cursor.Name switch
        {
            null => null,
            { Key.Kind: NameKind.Scope } => throw Errors.Refused(
                "A scope is named after its folder and file. Rename the file instead."
            ),
            { Key.Kind: NameKind.Argument } => throw Errors.Refused("An argument has a number, not a name."),
            { Key.Scope: "" } name => throw Errors.Refused(
                $"'{name.Text}' is not defined by a script, and cannot be renamed."
            ),
            var name when cursor.Program.ScopeNamed(name.Key.Scope) is null => throw Errors.Refused(
                $"There is no scope '{name.Key.Scope}'."
            ),
            var name when IsUsedByScanner(name.Key, cursor.Program) => throw Errors.Refused(
                $"The scanner looks for '{name.Text}' by its name."
            ),
            var name => name,
        };

    private static string? ProblemWith(string name, NameKey old, ProgramSnapshot program)
    {
        var key = old with { Name = Names.Key(name) };
        return key.Kind switch
        {
            _ when !Names.IsValid(name) =>
                $"is not a name. A name is a letter followed by letters, digits and '_', {Compiler.Text.SourceLimits.NameLength} at most.",
            _ when key == old => null,
            _ when program.OccurrencesOf(key).Any() => "is already in use; names ignore case.",
            NameKind.Local => null,
            _ when SyntaxFacts.Keywords.ContainsKey(name) => "is a keyword.",
            _ when BuiltinCatalog.IsReserved(name) => "is a built-in function.",
            NameKind.Function when BuiltinCatalog.Find(name) is not null => "would hide a built-in function.",
            NameKind.Global when BuiltinVariables.Constants.ContainsKey(name) => "would hide a built-in constant.",
            _ when IsUsedByScanner(key, program) => "has a meaning to the scanner.",
            _ => null,
        };
    }

    private static bool IsUsedByScanner(NameKey key, ProgramSnapshot program) =>
        key switch
        {
            { Kind: NameKind.Global } => RuleSettings.IsSetting(key.Name),
            { Kind: NameKind.Function, Name: RuleModel.RunName } => true,
            { Kind: NameKind.Function, Name: RuleModel.ValidateName } => RuleSettings.HasHits(
                program.ScopeNamed(key.Scope)!.Scope
            ),
            _ => false,
        };
}
