using Microsoft.Extensions.AI;

namespace CPcode.AI;

/// <summary>What happens to content that rules cannot read, such as a picture, a PDF or a link to a file.</summary>
public enum CpUnreadableContent
{
    /// <summary>The model gets a mark in its place.</summary>
    Withhold,

    /// <summary>The call throws <see cref="CpBlockedException"/>, and nothing is sent.</summary>
    Block,

    /// <summary>It is sent unchecked.</summary>
    Pass,
}

/// <summary>The options of the redacting chat client.</summary>
public sealed class CpChatOptions : CpPromptOptions
{
    /// <summary>The redactor, or null for the one in the services.</summary>
    public CpRedactor? Redactor { get; set; }

    /// <summary>
    /// The tools whose arguments get the real values. Any other gets placeholders,
    /// since a prompt can steer one into a URL.
    /// </summary>
    public ISet<string> TrustedTools { get; } = new HashSet<string>(StringComparer.Ordinal);

    /// <summary>What happens to content that rules cannot read. It is withheld by default.</summary>
    public CpUnreadableContent UnreadableContent { get; set; }

    /// <summary>
    /// Gives the conversation of a call, which stays yours to dispose of. It is needed
    /// only where the service keeps the history.
    /// Without one, each call makes its own from the history that it is sent, and keeps no value after its last answer.
    /// </summary>
    public Func<ChatOptions?, CpConversation?>? Conversation { get; set; }

    /// <summary>
    /// Gives the values that your app knows for a call, such as its customer's
    /// name. They are hidden wherever they stand.
    /// </summary>
    public Func<ChatOptions?, IEnumerable<CpKnownValue>>? KnownValues { get; set; }
}
