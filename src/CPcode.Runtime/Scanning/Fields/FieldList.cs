namespace CPcode.Scanning;

/// <summary>How surely a field's name says what a hit is.</summary>
internal enum Trust
{
    /// <summary>The hit is only a piece of the field's value. The name counts where prose says nothing.</summary>
    Around,

    /// <summary>The name may well be a sentence's. It sets a hit aside only if it is nothing but a label.</summary>
    Likely,

    /// <summary>A word before a colon, which may be a key or prose.</summary>
    Word,

    /// <summary>As <see cref="Certain"/>, but the name may be the last of several words.</summary>
    Key,

    /// <summary>The hit is the field's value, so the words around it are those of other fields.</summary>
    Certain,
}

/// <summary>The fields that a hit lies in, from the innermost.</summary>
internal sealed class FieldList
{
    private readonly List<Trust> _trusts = [];

    public NameList Names { get; } = new();

    public int Count => Names.Count;

    public Trust TrustOf(int index) => _trusts[index];

    /// <summary>Adds a field that has a name, and tells whether that leaves it to an outer field to say what the value is.</summary>
    public bool Add(ReadOnlySpan<byte> name, Trust trust)
    {
        if (name.IsEmpty)
        {
            return true;
        }

        Names.AddDecoded(name);
        _trusts.Add(trust);
        return Vocabulary.IsNeutral(Names[Count - 1]);
    }

    public void Clear()
    {
        Names.Clear();
        _trusts.Clear();
    }
}
