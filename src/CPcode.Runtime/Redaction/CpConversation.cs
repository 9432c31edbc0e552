using CPcode.Redaction;

namespace CPcode;

/// <summary>
/// Replaces values with placeholders on their way out, and puts them back in what returns.
/// It holds those values until it is disposed of.
/// Any number of threads may use it.
/// </summary>
public sealed class CpConversation : IDisposable
{
    private readonly CpRedactor _redactor;
    private readonly Lock _lock = new();
    private Placeholders? _placeholders;

    internal CpConversation(CpRedactor redactor, string tag) => (_redactor, _placeholders) = (redactor, new(tag));

    private Placeholders Placeholders => _placeholders ?? throw new ObjectDisposedException(nameof(CpConversation));

    /// <summary>
    /// Redacts a text. A value that this conversation has met is replaced wherever it stands, even without its label.
    /// </summary>
    public string Redact(string text) => Redact(text, "");

    /// <summary>Redacts a value that has a name.</summary>
    public string Redact(string value, string label) => Redact(_redactor, value, label, isJson: false, found: null);

    /// <summary>
    /// Has a value hidden from now on wherever it stands, such as the name of the customer who is signed in.
    /// </summary>
    public void Hide(CpKnownValue known)
    {
        ArgumentNullException.ThrowIfNull(known);
        var finding = new CpFinding(CpRule.Create(known.Kind, (_, _) => { }), confidence: 100, partIndex: 0);
        lock (_lock)
        {
            Placeholders.Hide(known.Value, new(0, 0, CpRedaction.Placeholder, finding));
        }
    }

    /// <summary>
    /// Puts the values back in the place of this conversation's placeholders, also where their brackets are escaped or
    /// gone. Others stay as they are.
    /// </summary>
    public string Restore(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return Restore(text, escapesJson: false);
    }

    /// <summary>Starts to restore one text that arrives in pieces.</summary>
    /// <param name="escapesJson">
    /// Whether the placeholders stand in JSON strings, so that the values need escapes.
    /// </param>
    public CpRestorer CreateRestorer(bool escapesJson = false) => new(this, escapesJson);

    /// <summary>Lets go of the values.</summary>
    public void Dispose() => _placeholders = null;

    /// <summary>
    /// Redacts by an entry point's rules, which may differ from those of the redactor that started the conversation.
    /// </summary>
    internal string Redact(CpRedactor redactor, string value, string label, bool isJson, Action<CpRule>? found)
    {
        lock (_lock)
        {
            var placeholders = Placeholders;
            (placeholders.IsInJson, placeholders.Found) = (isJson, found);
            return redactor.Redact(value, label, placeholders);
        }
    }

    internal string Restore(string text, bool escapesJson)
    {
        lock (_lock)
        {
            return Placeholders.Reader.Restore(text, escapesJson);
        }
    }

    internal int SettledLength(string text)
    {
        lock (_lock)
        {
            return Placeholders.Reader.SettledLength(text);
        }
    }
}
