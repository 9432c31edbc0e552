using System.Text.Json;

namespace CPcode.Cli.LanguageServer.Protocol;

/// <summary>
/// What a client has said that it can take. Where it is silent, it gets the protocol's plainest form.
/// </summary>
internal sealed class ClientFeatures(JsonElement capabilities)
{
    public bool WatchesFiles => IsTrue("workspace.didChangeWatchedFiles.dynamicRegistration");

    public bool PreparesRenames => IsTrue("textDocument.rename.prepareSupport");

    public bool NestsSymbols => IsTrue("textDocument.documentSymbol.hierarchicalDocumentSymbolSupport");

    public bool TakesCodeActions =>
        At("textDocument.codeAction.codeActionLiteralSupport").ValueKind == JsonValueKind.Object;

    public Hover? Fit(Hover? hover) =>
        hover is null ? null : hover with { Contents = Fit(hover.Contents, "hover.contentFormat") };

    public CompletionItem Fit(CompletionItem item) =>
        item.Documentation is { } text
            ? item with
            {
                Documentation = Fit(text, "completion.completionItem.documentationFormat"),
            }
            : item;

    public SignatureHelp? Fit(SignatureHelp? help) =>
        help is null ? null : help with { Signatures = Array.ConvertAll(help.Signatures, Fit) };

    private SignatureInformation Fit(SignatureInformation signature) =>
        signature with
        {
            Documentation = Fit(signature.Documentation, "signatureHelp.signatureInformation.documentationFormat"),
        };

    /// <summary>A client lists the formats that it shows, the one that it prefers first.</summary>
    private Markup Fit(Markup markdown, string setting)
    {
        var formats = At($"textDocument.{setting}");
        var preferred = formats.ValueKind == JsonValueKind.Array ? formats.EnumerateArray().FirstOrDefault() : default;
        return preferred.ValueKind == JsonValueKind.String && preferred.ValueEquals(markdown.Kind)
            ? markdown
            : new Markup(markdown.Value.Replace("```cpcode\n", "").Replace("\n```", "").Replace("`", ""), "plaintext");
    }

    private bool IsTrue(string path) => At(path).ValueKind == JsonValueKind.True;

    private JsonElement At(string path) =>
        path.Split('.')
            .Aggregate(capabilities, (parent, name) =>
                parent.ValueKind == JsonValueKind.Object && parent.TryGetProperty(name, out var child) ? child : default
            );
}
