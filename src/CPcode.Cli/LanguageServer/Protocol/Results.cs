namespace CPcode.Cli.LanguageServer.Protocol;

// What the server sends. The numbers are the protocol's.
internal enum CompletionKind
{
    Function = 3,
    Variable = 6,
    Module = 9,
    Property = 10,
    Keyword = 14,
    Constant = 21,
}

internal enum SymbolKind
{
    Function = 12,
    Variable = 13,
}

internal enum DiagnosticLevel
{
    Error = 1,
    Warning = 2,
    Information = 3,
}

internal sealed record Location(string Uri, TextRange Range);

internal sealed record TextEdit(TextRange Range, string NewText);

internal sealed record WorkspaceEdit(Dictionary<string, TextEdit[]> Changes);

internal sealed record Markup(string Value, string Kind = "markdown");

internal sealed record Hover(Markup Contents, TextRange Range);

internal sealed record CompletionItem(
    string Label,
    CompletionKind Kind,
    string? Detail = null,
    Markup? Documentation = null,
    TextEdit? TextEdit = null
);

internal sealed record ParameterInformation(string Label, string? Documentation = null);

internal sealed record SignatureInformation(string Label, Markup Documentation, ParameterInformation[] Parameters);

internal sealed record SignatureHelp(SignatureInformation[] Signatures, int ActiveSignature, int ActiveParameter);

internal sealed record DocumentSymbol(string Name, SymbolKind Kind, TextRange Range, TextRange SelectionRange);

internal sealed record SymbolInformation(string Name, SymbolKind Kind, Location Location, string ContainerName);

internal sealed record ShownDiagnostic(
    TextRange Range,
    DiagnosticLevel Severity,
    string Code,
    string Message,
    string Source = "cpcode"
);

internal sealed record PublishedDiagnostics(string Uri, int? Version, ShownDiagnostic[] Diagnostics);

internal sealed record CodeAction(
    string Title,
    ShownDiagnostic[] Diagnostics,
    WorkspaceEdit Edit,
    string Kind = "quickfix",
    bool IsPreferred = true
);
