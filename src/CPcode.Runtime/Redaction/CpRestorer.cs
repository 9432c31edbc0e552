namespace CPcode;

/// <summary>
/// Restores one text that arrives in pieces, which may part a placeholder anywhere. It serves one thread at a time.
/// </summary>
public sealed class CpRestorer
{
    private readonly CpConversation _conversation;
    private readonly bool _escapesJson;
    private string _held = "";

    internal CpRestorer(CpConversation conversation, bool escapesJson) =>
        (_conversation, _escapesJson) = (conversation, escapesJson);

    /// <summary>
    /// Takes the next piece, and gives what is now settled. It holds back only what may be the start of a placeholder.
    /// </summary>
    public string Restore(string piece)
    {
        ArgumentNullException.ThrowIfNull(piece);
        var text = _held + piece;
        var settled = _conversation.SettledLength(text);
        _held = text[settled..];
        return _conversation.Restore(text[..settled], _escapesJson);
    }

    /// <summary>Ends the text, and gives what was held back.</summary>
    public string Flush()
    {
        var rest = _held;
        _held = "";
        return rest.Length == 0 ? rest : _conversation.Restore(rest, _escapesJson);
    }
}
