using CPcode.Cli.LanguageServer.Protocol;
using CPcode.Cli.LanguageServer.Workspaces;
using CPcode.Compiler.Navigation;
using CPcode.Compiler.Syntax;
using CPcode.Compiler.Text;

namespace CPcode.Cli.LanguageServer.Features;

/// <summary>Lists functions and globals.</summary>
internal static class Symbols
{
    public static List<DocumentSymbol> In(ScopeIndex index, SourceFile file) =>
        [
            .. Definitions(index, index.Occurrences.Where(found => found.File.Path == file.Path))
                .Select(found => new DocumentSymbol(
                    found.Text,
                    KindOf(found),
                    TextRange.Of(file, ExtentOf(found, index)),
                    TextRange.Of(file, found.Span)
                )),
        ];

    public static List<SymbolInformation> Find(IEnumerable<ScopeIndex> scopes, string query, Documents documents) =>
        [
            .. from index in scopes
            from found in Definitions(index, index.Occurrences)
            where HasLettersInOrder(found.Key.Name, Names.Key(query))
            select new SymbolInformation(
                found.Text,
                KindOf(found),
                documents.Locate(found.File, found.Span),
                index.Scope.Name
            ),
        ];

    private static IEnumerable<Occurrence> Definitions(ScopeIndex index, IEnumerable<Occurrence> occurrences) =>
        occurrences
            .Where(found => found.Key.Kind is NameKind.Function or NameKind.Global)
            .GroupBy(found => found.Key, (_, all) => References.DefinitionIn(index, all))
            .OfType<Occurrence>()
            .OrderBy(found => found.Span.Start);

    private static SymbolKind KindOf(Occurrence name) =>
        name.Key.Kind == NameKind.Function ? SymbolKind.Function : SymbolKind.Variable;

    private static SourceSpan ExtentOf(Occurrence name, ScopeIndex index) =>
        index
            .Scope.Tree.Statements.OfType<FunctionSyntax>()
            .FirstOrDefault(function => name.Key.Kind == NameKind.Function && function.Name.Span == name.Span)
            ?.Span
        ?? name.Span;

    private static bool HasLettersInOrder(string name, string letters) =>
        name.Aggregate(0, (matched, c) => matched < letters.Length && letters[matched] == c ? matched + 1 : matched)
        == letters.Length;
}
