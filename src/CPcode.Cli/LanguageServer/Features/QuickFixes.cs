using CPcode.Cli.LanguageServer.Protocol;
using CPcode.Cli.LanguageServer.Workspaces;

namespace CPcode.Cli.LanguageServer.Features;

/// <summary>Offers each "did you mean" as an edit.</summary>
internal static class QuickFixes
{
    public static List<CodeAction> Between(Cursor start, Position end, string uri) =>
        [
            .. from diagnostic in start.Program.DiagnosticsOf(start.Index)
            where
                diagnostic.Path == start.File.Path
                && diagnostic.Span.End >= start.Offset
                && diagnostic.Span.Start <= end.OffsetIn(start.File)
            let replacement = diagnostic.Replacement
            where replacement is not null
            let shown = DiagnosticPublisher.Show(diagnostic)
            select new CodeAction(
                $"Change to '{replacement}'",
                [shown],
                new WorkspaceEdit(new() { [uri] = [new TextEdit(shown.Range, replacement)] })
            ),
        ];
}
