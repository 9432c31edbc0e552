namespace CPcode.Cli.LanguageServer.Protocol;

// What the client sends, as far as the server reads it.
internal sealed record InitializeParams(
    string? RootUri,
    WorkspaceFolder[]? WorkspaceFolders,
    System.Text.Json.JsonElement InitializationOptions,
    System.Text.Json.JsonElement Capabilities
);

internal sealed record WorkspaceFolder(string Uri);

internal sealed record FolderChanges(WorkspaceFolder[] Added, WorkspaceFolder[] Removed);

internal sealed record FolderChangeParams(FolderChanges Event);

internal sealed record TextDocument(string Uri, int? Version, string? Text);

internal sealed record DocumentParams(TextDocument TextDocument);

internal sealed record ContentChange(string Text);

internal sealed record ChangeParams(TextDocument TextDocument, ContentChange[] ContentChanges);

internal sealed record PositionParams(TextDocument TextDocument, Position Position);

internal sealed record ReferenceContext(bool IncludeDeclaration);

internal sealed record ReferenceParams(TextDocument TextDocument, Position Position, ReferenceContext? Context);

internal sealed record RenameParams(TextDocument TextDocument, Position Position, string NewName);

internal sealed record RangeParams(TextDocument TextDocument, TextRange Range);

internal sealed record QueryParams(string Query);
