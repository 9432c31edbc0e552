namespace CPcode;

/// <summary>What is hidden in the prompts and embeddings that go to a model.</summary>
public class CpPromptOptions : CpEntryOptions
{
    /// <summary>
    /// Whether names, addresses, phone numbers and dates of birth are hidden too,
    /// whatever rules were registered or chosen.
    /// It is on unless the app's settings or the client's turn it off.
    /// </summary>
    public bool HidePeople { get; set; } = true;
}
