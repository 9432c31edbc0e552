using System.Text.Json.Nodes;

namespace CPcode.Integration.Tests.LanguageServer;

/// <summary>An editor with a server of its own. In a document's text, <c>¦</c> marks the cursor.</summary>
internal sealed class Editor : IDisposable
{
    private readonly Dictionary<string, string> _texts = [];
    private int _version;
    private string _uri = "";
    private object? _position;

    private const string AllCapabilities = """
        { "textDocument": {
            "hover": { "contentFormat": ["markdown"] },
            "completion": { "completionItem": { "documentationFormat": ["markdown"] } },
            "signatureHelp": { "signatureInformation": { "documentationFormat": ["markdown"] } },
            "rename": { "prepareSupport": true },
            "documentSymbol": { "hierarchicalDocumentSymbolSupport": true },
            "codeAction": { "codeActionLiteralSupport": {} }
        } }
        """;

    public Editor(bool portable = false, bool isPlain = false)
    {
        Server.Request(
            "initialize",
            new
            {
                rootUri = UriOf(""),
                capabilities = JsonNode.Parse(isPlain ? "{}" : AllCapabilities),
                initializationOptions = new { portable },
            }
        );
        Server.Notify("initialized", new { });
    }

    public ServerProcess Server { get; } = new();

    public static string Brief(JsonNode? range) =>
        $"{range!["start"]!["line"]}:{range["start"]!["character"]}-{range["end"]!["line"]}:{range["end"]!["character"]}";

    public string UriOf(string name) =>
        name.StartsWith("untitled:", StringComparison.Ordinal) ? name : new Uri(Server.Folder.PathOf(name)).AbsoluteUri;

    public void Save(string name, string text)
    {
        Server.Folder.Write(name, text);
        _texts.TryAdd(UriOf(name), text);
    }

    /// <summary>Opens a document, or replaces its text if it is open.</summary>
    public Editor Type(string name, string marked)
    {
        var before = marked.Split('¦')[0].Split('\n');
        var isOpen = _uri == UriOf(name);
        (_uri, _position) = (UriOf(name), new { line = before.Length - 1, character = before[^1].Length });
        var text = _texts[_uri] = marked.Replace("¦", "", StringComparison.Ordinal);
        Server.Notify(
            isOpen ? "textDocument/didChange" : "textDocument/didOpen",
            isOpen
                ? new
                {
                    textDocument = new { uri = _uri, version = ++_version },
                    contentChanges = new[] { new { text } },
                }
                : new
                {
                    textDocument = new
                    {
                        uri = _uri,
                        version = ++_version,
                        languageId = "cpcode",
                        text,
                    },
                }
        );
        return this;
    }

    public JsonNode Respond(string feature, string newName = "renamed", bool includeDeclaration = true) =>
        Server.Request(
            "textDocument/" + feature,
            new
            {
                textDocument = new { uri = _uri },
                position = _position,
                range = new { start = _position, end = _position },
                newName,
                context = new { includeDeclaration },
            }
        );

    public JsonNode? Ask(string feature, string newName = "renamed", bool includeDeclaration = true)
    {
        var response = Respond(feature, newName, includeDeclaration);
        Assert.Null(response["error"]?.ToJsonString());
        return response["result"];
    }

    /// <summary>Waits for a file's next diagnostics, and gives each as its code and range.</summary>
    public string[] NextDiagnostics(string name)
    {
        JsonNode? published;
        while ((published = Server.Received.Find(message => (string?)message["params"]?["uri"] == UriOf(name))) is null)
        {
            Server.Receive();
        }

        Server.Received.Remove(published);
        return
        [
            .. published["params"]!["diagnostics"]!
                .AsArray()
                .Select(found => $"{found!["code"]} {Brief(found["range"])}"),
        ];
    }

    public string Place(JsonNode? location) =>
        $"{Uri.UnescapeDataString(((string)location!["uri"]!)[UriOf("").Length..]).TrimStart('/')} {Brief(location["range"])}";

    /// <summary>A file's text after some edits.</summary>
    public string Apply(string name, JsonNode? edits)
    {
        var text = _texts[UriOf(name)];
        var lines = text.Split('\n');
        foreach (
            var edit in (edits as JsonArray ?? edits!["changes"]![UriOf(name)]!.AsArray()).OrderByDescending(edit =>
                Offset(edit!["range"]!["start"]!)
            )
        )
        {
            text =
                text[..Offset(edit!["range"]!["start"]!)]
                + (string?)edit["newText"]
                + text[Offset(edit["range"]!["end"]!)..];
        }

        return text;

        int Offset(JsonNode position) =>
            lines.Take((int)position["line"]!).Sum(line => line.Length + 1) + (int)position["character"]!;
    }

    public void Dispose() => Server.Dispose();
}
