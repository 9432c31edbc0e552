using System.Text.Json;
using CPcode.Cli.LanguageServer.Features;
using CPcode.Cli.LanguageServer.Protocol;
using CPcode.Cli.LanguageServer.Workspaces;

namespace CPcode.Cli.LanguageServer;

/// <summary>Says what the server can do, and hands each message to the feature that does it.</summary>
internal sealed class Server
{
    private static readonly string[] CompletionTriggers = ["$", ":", "."];
    private static readonly string[] SignatureTriggers = ["(", ","];

    private readonly Documents _documents = new();
    private readonly Connection _connection;
    private readonly Workspace _workspace;
    private readonly DiagnosticPublisher _publisher;
    private ClientFeatures _client = new(default);

    public Server(Connection connection)
    {
        _connection = connection;
        _workspace = new Workspace(_documents);
        _publisher = new DiagnosticPublisher(connection, _documents, _workspace);
        connection.OnInitialize(Initialize);
        connection.OnNotification<JsonElement>("initialized", _ => WatchFiles());
        FollowChanges();
        AnswerRequests();
    }

    private object Initialize(InitializeParams client)
    {
        var folders = client.WorkspaceFolders?.Select(folder => folder.Uri)
            ?? (client.RootUri is { } root ? [root] : []);
        _workspace.Folders.UnionWith(folders.Select(DocumentUris.ToPath));
        _workspace.ChecksPortability =
            client.InitializationOptions is { ValueKind: JsonValueKind.Object } options
            && options.TryGetProperty("portable", out var portable)
            && portable.ValueKind == JsonValueKind.True;
        _client = new(client.Capabilities);

        const int WholeText = 1;
        return new
        {
            ServerInfo = new { Name = "cpcode", Version = typeof(Server).Assembly.GetName().Version?.ToString(3) },
            Capabilities = new
            {
                TextDocumentSync = new
                {
                    OpenClose = true,
                    Change = WholeText,
                    Save = true,
                },
                HoverProvider = true,
                CompletionProvider = new { TriggerCharacters = CompletionTriggers },
                SignatureHelpProvider = new { TriggerCharacters = SignatureTriggers },
                DefinitionProvider = true,
                ReferencesProvider = true,
                RenameProvider = _client.PreparesRenames ? new { PrepareProvider = true } : (object)true,
                DocumentSymbolProvider = true,
                WorkspaceSymbolProvider = true,
                CodeActionProvider = _client.TakesCodeActions,
                DocumentFormattingProvider = true,
                Workspace = new { WorkspaceFolders = new { Supported = true, ChangeNotifications = true } },
            },
        };
    }

    private void WatchFiles()
    {
        if (_client.WatchesFiles)
        {
            var options = new { Watchers = new[] { new { GlobPattern = "**/*.{cpc,values,csproj}" } } };
            _connection.Ask(
                "client/registerCapability",
                new
                {
                    Registrations = new[]
                    {
                        new
                        {
                            Id = "files",
                            Method = "workspace/didChangeWatchedFiles",
                            RegisterOptions = options,
                        },
                    },
                }
            );
        }
    }

    private void FollowChanges()
    {
        _connection.OnNotification<ChangeParams>("textDocument/didChange", change =>
        {
            _documents.Set(change.TextDocument with { Text = change.ContentChanges[^1].Text });
            _publisher.Schedule();
        });
        OnLayoutChange<DocumentParams>("textDocument/didOpen", opened => _documents.Set(opened.TextDocument));
        OnLayoutChange<DocumentParams>("textDocument/didClose", closed => _documents.Close(closed.TextDocument.Uri));
        OnLayoutChange<JsonElement>("textDocument/didSave");
        OnLayoutChange<JsonElement>("workspace/didChangeWatchedFiles");
        OnLayoutChange<FolderChangeParams>("workspace/didChangeWorkspaceFolders", change =>
        {
            _workspace.Folders.ExceptWith(change.Event.Removed.Select(folder => DocumentUris.ToPath(folder.Uri)));
            _workspace.Folders.UnionWith(change.Event.Added.Select(folder => DocumentUris.ToPath(folder.Uri)));
        });
    }

    private void AnswerRequests()
    {
        OnCursor("textDocument/hover", cursor => _client.Fit(Hovers.At(cursor)));
        OnCursor("textDocument/completion", cursor => Completions.At(cursor).Select(_client.Fit).ToList());
        OnCursor("textDocument/signatureHelp", cursor => _client.Fit(SignatureHelps.At(cursor)));
        OnCursor("textDocument/definition", cursor => References.Definition(cursor, _documents));
        OnCursor("textDocument/prepareRename", Renames.Prepare);
        _connection.OnRequest<ReferenceParams>("textDocument/references", request =>
            _workspace.CursorAt(request.TextDocument, request.Position) is { } cursor
                ? References.All(cursor, request.Context?.IncludeDeclaration ?? true, _documents)
                : null
        );
        _connection.OnRequest<RenameParams>("textDocument/rename", request =>
            _workspace.CursorAt(request.TextDocument, request.Position) is { } cursor
                ? Renames.Rename(cursor, request.NewName, _documents)
                : null
        );
        _connection.OnRequest<DocumentParams>("textDocument/documentSymbol", request =>
            _workspace.CursorAt(request.TextDocument, new Position(0, 0)) is { } cursor
                ? SymbolsIn(cursor, request.TextDocument.Uri)
                : null
        );
        _connection.OnRequest<QueryParams>("workspace/symbol", request =>
            Symbols.Find(_workspace.AllScopes(), request.Query, _documents)
        );
        _connection.OnRequest<RangeParams>("textDocument/codeAction", request =>
            _client.TakesCodeActions && _workspace.CursorAt(request.TextDocument, request.Range.Start) is { } cursor
                ? QuickFixes.Between(cursor, request.Range.End, request.TextDocument.Uri)
                : null
        );
        _connection.OnRequest<DocumentParams>("textDocument/formatting", request =>
            _documents.Read(DocumentUris.ToPath(request.TextDocument.Uri)) is { } file
                ? FormattingEdits.For(file)
                : null
        );
    }

    private object SymbolsIn(Cursor cursor, string uri)
    {
        var symbols = Symbols.In(cursor.Index, cursor.File);
        return _client.NestsSymbols
            ? symbols
            : symbols.ConvertAll(symbol => new SymbolInformation(
                symbol.Name,
                symbol.Kind,
                new(uri, symbol.Range),
                cursor.Index.Scope.Name
            ));
    }

    private void OnCursor(string method, Func<Cursor, object?> answer) =>
        _connection.OnRequest<PositionParams>(method, request =>
            _workspace.CursorAt(request.TextDocument, request.Position) is { } cursor ? answer(cursor) : null
        );

    private void OnLayoutChange<T>(string method, Action<T>? apply = null) =>
        _connection.OnNotification<T>(method, change =>
        {
            apply?.Invoke(change);
            _workspace.ForgetLayout();
            _publisher.Schedule();
        });
}
