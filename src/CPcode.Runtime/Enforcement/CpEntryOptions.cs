namespace CPcode;

/// <summary>
/// What one entry point checks, such as the logs, the prompts or an endpoint,
/// where that differs from the rest of the app.
/// </summary>
public class CpEntryOptions
{
    /// <summary>
    /// The names or tags of the rules to use here, of all that were registered. If it is empty, the app's choice holds.
    /// </summary>
    public IList<string> Only { get; private set; } = [];

    /// <summary>Adds to the app's <see cref="CpScannerOptions.HiddenFields"/>.</summary>
    public IList<string> HiddenFields { get; private set; } = [];

    /// <summary>Adds to the app's <see cref="CpScannerOptions.AllowedFields"/>.</summary>
    public IList<string> AllowedFields { get; private set; } = [];

    internal bool ChangesNothing => Only.Count + HiddenFields.Count + AllowedFields.Count == 0;

    /// <summary>Equal for options that say the same.</summary>
    internal string Key => string.Join('\n', [.. Only, "", .. HiddenFields, "", .. AllowedFields]);

    /// <summary>Adds the fields of later options, and takes their choice of rules if they make one.</summary>
    internal CpEntryOptions Add(IList<string> only, IList<string> hidden, IList<string> allowed)
    {
        Only = only.Count > 0 ? [.. only] : Only;
        (HiddenFields, AllowedFields) = ([.. HiddenFields, .. hidden], [.. AllowedFields, .. allowed]);
        return this;
    }

    /// <summary>Gives a memberwise copy lists of its own.</summary>
    private protected void UnshareLists() =>
        (Only, HiddenFields, AllowedFields) = ([.. Only], [.. HiddenFields], [.. AllowedFields]);
}
