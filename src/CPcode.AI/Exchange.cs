namespace CPcode.AI;

/// <summary>What the next request needs to know of those before it.</summary>
internal sealed class Exchange
{
    /// <summary>The values, which are kept only while the model waits for a tool or an approval.</summary>
    public CpConversation? Conversation { get; set; }

    /// <summary>The end of the model's last text.</summary>
    public string Question { get; set; } = "";

    /// <summary>The tool's name for each call's ID.</summary>
    public Dictionary<string, string> Tools { get; init; } = [];

    public Exchange Copy() =>
        new()
        {
            Conversation = Conversation,
            Question = Question,
            Tools = new(Tools),
        };
}
