namespace CPcode.Scanning;

/// <summary>The name of some fields, such as a column's heading, with what it means to the rules.</summary>
/// <remarks>Names are pooled by <see cref="FieldNames"/>, so that clean text allocates nothing.</remarks>
internal sealed class FieldName(NameReader reader)
{
    private const int RoleBits = 2;

    // A pooled name must not grow whenever it is used for another one.
    private const int UsualRules = 16;

    private readonly NameList _text = new();

    // The roles that have been asked for. Each entry is a rule's index, and then its role in the lowest bits.
    private readonly List<int> _roles = new(UsualRules);

    public ReadOnlyMemory<byte> Text => _text.MemoryOf(0);

    /// <summary>Differs for each use of this object.</summary>
    public long Id { get; private set; }

    /// <summary>The position of its last field, or the greatest position while a lexer may give it more.</summary>
    public long UsedUntil { get; set; }

    /// <summary>Whether it says nothing of its value, as <c>value</c> and <c>number</c> do.</summary>
    public bool IsNeutral => Vocabulary.IsNeutral(Text.Span);

    /// <summary>The rules that have labeled patterns, and a label in this name.</summary>
    public List<int> PatternRules { get; } = new(UsualRules);

    /// <summary>The rules with an entry in <c>DLP_FIELDS</c> that this name ends in.</summary>
    public List<int> FieldRules { get; } = new(UsualRules);

    /// <summary>For a column, how many of its cells have had a digit.</summary>
    public int Numbers { get; set; }

    public void Set(ReadOnlySpan<byte> name, long id)
    {
        _text.Clear();
        _text.AddDecoded(name);
        _roles.Clear();
        (Id, Numbers) = (id, 0);
        reader.FindRules(Text.Span, PatternRules, FieldRules);
    }

    public Role RoleFor(int rule)
    {
        foreach (var entry in _roles)
        {
            if (entry >> RoleBits == rule)
            {
                return (Role)(entry & ((1 << RoleBits) - 1));
            }
        }

        var role = reader.Judge(Text.Span, rule);
        _roles.Add((rule << RoleBits) | (int)role);
        return role;
    }
}

/// <summary>The names that are in use in one reading.</summary>
internal sealed class FieldNames(NameReader reader)
{
    // Those in use come first.
    private readonly List<FieldName> _names = [];
    private int _count;

    /// <param name="name">The name as it is written.</param>
    /// <param name="usedUntil">See <see cref="FieldName.UsedUntil"/>.</param>
    public FieldName Rent(ReadOnlySpan<byte> name, long usedUntil = long.MaxValue)
    {
        if (_count == _names.Count)
        {
            _names.Add(new(reader));
        }

        var rented = _names[_count++];
        rented.Set(name, reader.NextId());
        rented.UsedUntil = usedUntil;
        return rented;
    }

    /// <summary>Takes back the names whose fields all lie before a position.</summary>
    public void ReturnBefore(long position)
    {
        for (var index = _count - 1; index >= 0; index--)
        {
            if (_names[index].UsedUntil < position)
            {
                _count--;
                (_names[index], _names[_count]) = (_names[_count], _names[index]);
            }
        }
    }
}
