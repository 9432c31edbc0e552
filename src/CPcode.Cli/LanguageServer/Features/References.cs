using CPcode.Cli.LanguageServer.Protocol;
using CPcode.Cli.LanguageServer.Workspaces;
using CPcode.Compiler.Navigation;

namespace CPcode.Cli.LanguageServer.Features;

/// <summary>Finds where a name is defined and used.</summary>
internal static class References
{
    public static Location? Definition(Cursor cursor, Documents documents) =>
        cursor.Name?.Key switch
        {
            null => null,
            { Kind: NameKind.Scope } key => cursor.Program.ScopeNamed(key.Scope) is { } index
                ? documents.Locate(index.Scope.File, default)
                : null,
            { } key => DefinitionOf(key, cursor.Program) is { } found ? documents.Locate(found.File, found.Span) : null,
        };

    public static List<Location> All(Cursor cursor, bool includesDefinition, Documents documents)
    {
        if (cursor.Name is not { Key: var key })
        {
            return [];
        }

        var omitted = includesDefinition ? null : DefinitionOf(key, cursor.Program);
        return
        [
            .. cursor
                .Program.OccurrencesOf(key)
                .Where(found => found != omitted)
                .Select(found => documents.Locate(found.File, found.Span)),
        ];
    }

    /// <summary>
    /// The first definition. For a global, one in the values file or at the top level comes before any in a function.
    /// </summary>
    public static Occurrence? DefinitionIn(ScopeIndex index, IEnumerable<Occurrence> occurrences) =>
        occurrences
            .Where(found => found.Defines)
            .MinBy(found =>
                found.File.Path == index.Scope.File.Path && index.Outline.BodyAt(found.Span.Start) is not null
            );

    private static Occurrence? DefinitionOf(NameKey key, ProgramSnapshot program) =>
        program.ScopeNamed(key.Scope) is { } index
            ? DefinitionIn(index, index.Occurrences.Where(found => found.Key == key))
            : null;
}
