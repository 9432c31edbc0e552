namespace CPcode.Scanning;

/// <summary>What a label means to a rule.</summary>
internal enum Role : byte
{
    None,

    /// <summary>
    /// It names another kind of value. It ends the reach of an earlier label, but sets nothing aside.
    /// </summary>
    Rival,

    /// <summary>It is one of <c>DLP_OTHER_LABELS</c>.</summary>
    Other,

    /// <summary>It is one of <c>DLP_LABELS</c>.</summary>
    Own,
}

/// <summary>One label, with what it means to each of a scanner's rules.</summary>
internal sealed class Label(int rules)
{
    private readonly Role[] _roles = new Role[rules];

    /// <summary>The rules whose own label it is.</summary>
    public List<int> Owners { get; } = [];

    /// <summary>The rules that have it in <c>DLP_FIELDS</c>.</summary>
    public List<int> FieldOwners { get; } = [];

    /// <summary>Those of its owners that have labeled patterns.</summary>
    public List<int> PatternOwners { get; } = [];

    /// <summary>The well-known command or function that it is the name of, or null.</summary>
    public KnownCall? Call { get; set; }

    /// <summary>Whether it names the values of some rule.</summary>
    public bool NamesValues => Owners.Count > 0 || FieldOwners.Count > 0;

    /// <summary>A bit for each symbol after which it may have a gap.</summary>
    public ulong Gaps { get; set; }

    public bool IsRival { get; set; }

    /// <summary>Whether it has more symbols than are compared, so that a match may end within a word.</summary>
    public bool IsCutShort { get; set; }

    public Role RoleFor(int rule) => _roles[rule] == Role.None && IsRival ? Role.Rival : _roles[rule];

    public void Give(int rule, Role role)
    {
        if (role == Role.Own && _roles[rule] != Role.Own)
        {
            Owners.Add(rule);
        }

        _roles[rule] = role > _roles[rule] ? role : _roles[rule];
    }
}

/// <summary>Where a text has a label.</summary>
internal readonly record struct LabelPlace(long Start, long End, Label Label) : IPlaced;
