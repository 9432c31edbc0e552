using CPcode.Scanning;

namespace CPcode;

/// <summary>
/// Says what becomes of content that is on its way out. One policy serves requests, uploads, web traffic and mail.
/// </summary>
public sealed class CpPolicy : CpEntryOptions
{
    private const int GreatestSizeLimit = 1 << 30;

    /// <summary>
    /// The action for rules that <see cref="Actions"/> does not name, <see cref="CpAction.Block"/> by default.
    /// </summary>
    public CpAction DefaultAction { get; set; } = CpAction.Block;

    /// <summary>
    /// Actions by a rule's name, tag or severity. The name counts first, then the tags in
    /// the rule's order, and then the severity.
    /// </summary>
    public IDictionary<string, CpAction> Actions { get; private set; } =
        new Dictionary<string, CpAction>(StringComparer.OrdinalIgnoreCase);

    /// <summary>
    /// Whether content that could not be fully checked is blocked, as it is by default. Otherwise it is logged.
    /// </summary>
    public bool BlockIncomplete { get; set; } = true;

    /// <summary>
    /// Whether a hit that a label such as "order" set aside blocks. Otherwise, and by default, it is logged.
    /// </summary>
    public bool BlockSetAside { get; set; }

    /// <summary>Whether an endpoint's responses are checked too, as an MCP server's results should be.</summary>
    public bool CheckResponses { get; set; }

    /// <summary>What becomes of pictures. By default their text is read.</summary>
    public CpPictures Pictures { get; set; } = CpPictures.Read;

    /// <summary>
    /// The most bytes of one body or mail, also once it is decompressed. 100 MiB by default, and at most 1 GiB. A
    /// larger one is refused.
    /// </summary>
    public int SizeLimit { get; set; } = 100 << 20;

    /// <summary>
    /// How long the check of one body or mail may take, once it has come. One minute by default, and at most a day. A
    /// later one is refused.
    /// </summary>
    public TimeSpan TimeLimit { get; set; } = TimeSpan.FromMinutes(1);

    /// <summary>Whether sound and film, which are never checked, make content incomplete.</summary>
    internal bool CountsSkippedAsIncomplete { get; set; }

    internal CpPolicy Copy()
    {
        var copy = (CpPolicy)MemberwiseClone();
        copy.Actions = new Dictionary<string, CpAction>(Actions, StringComparer.OrdinalIgnoreCase);
        copy.UnshareLists();
        return copy;
    }

    internal CpAction ActionFor(CpRule rule)
    {
        if (rule.Name == NamedFields.HiddenRule)
        {
            // A field that is hidden in logs is no reason to refuse a request.
            var usual = DefaultAction == CpAction.Block ? CpAction.Redact : DefaultAction;
            return Actions.TryGetValue(rule.Name, out var action) ? action : usual;
        }

        return NamesOf(rule).FirstOrDefault(Actions.ContainsKey) is { } name ? Actions[name] : DefaultAction;
    }

    /// <exception cref="ArgumentException">The policy does not fit the rules.</exception>
    internal void Check(IReadOnlyList<CpRule> rules)
    {
        var names = rules.SelectMany(NamesOf).Concat(Enum.GetNames<CpSeverity>()).Append(NamedFields.HiddenRule);
        if (Actions.Keys.FirstOrDefault(key => !names.Contains(key, StringComparer.OrdinalIgnoreCase)) is { } unknown)
        {
            throw new ArgumentException($"The policy names '{unknown}', which is no rule, tag or severity.");
        }

        Require(
            Actions.Values.Append(DefaultAction).All(Enum.IsDefined),
            "The policy has an action that does not exist."
        );
        Require(Enum.IsDefined(Pictures), "The policy's Pictures must be Skip, Incomplete or Read.");
        Require(SizeLimit is >= 1 and <= GreatestSizeLimit, "The policy's SizeLimit must be from 1 byte to 1 GiB.");
        Require(TimeLimit.TotalDays is > 0 and <= 1, "The policy's TimeLimit must be positive, and at most a day.");
    }

    private static void Require(bool holds, string fault)
    {
        if (!holds)
        {
            throw new ArgumentException(fault);
        }
    }

    private static IEnumerable<string> NamesOf(CpRule rule) => [rule.Name, .. rule.Tags, rule.Severity.ToString()];
}
