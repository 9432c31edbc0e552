namespace CPcode.Rules.Names;

/// <summary>
/// What the lexicon knows of a word, in 48 bits. All but the clusters are grades, where more means more, and 0 means
/// that the source lacks the word.
/// </summary>
internal readonly record struct WordFacts(ulong Bits)
{
    public const int Width = 48;

    public bool IsKnown => Bits != 0;

    /// <summary>
    /// The Brown cluster of its lower-case form. Words of one cluster stand in like places of a sentence.
    /// </summary>
    public int LowerCluster
    {
        get => Read(0, 10);
        init => Bits |= (uint)value;
    }

    /// <summary>The Brown cluster of its capitalized form.</summary>
    public int CapitalCluster
    {
        get => Read(10, 10);
        init => Bits |= (ulong)value << 10;
    }

    /// <summary>How common it is, up to 7 for the likes of "the".</summary>
    public int Frequency
    {
        get => Read(20, 3);
        init => Bits |= (ulong)value << 20;
    }

    /// <summary>How often it is capitalized, up to 15. At 8, that is as often as not.</summary>
    public int CapitalShare
    {
        get => Read(23, 4);
        init => Bits |= (ulong)value << 23;
    }

    /// <summary>How often it is all in capitals, up to 3.</summary>
    public int UpperShare
    {
        get => Read(27, 2);
        init => Bits |= (ulong)value << 27;
    }

    /// <summary>How common a given name it is, up to 7.</summary>
    public int GivenName
    {
        get => Read(29, 3);
        init => Bits |= (ulong)value << 29;
    }

    /// <summary>How common a surname it is, up to 7.</summary>
    public int Surname
    {
        get => Read(32, 3);
        init => Bits |= (ulong)value << 32;
    }

    /// <summary>
    /// How much its capitalized form is used like a person's name, up to 15. At 8, the odds are even.
    /// </summary>
    public int Person
    {
        get => Read(35, 4);
        init => Bits |= (ulong)value << 35;
    }

    /// <summary>The same for its lower-case form, up to 7.</summary>
    public int LowerPerson
    {
        get => Read(39, 3);
        init => Bits |= (ulong)value << 39;
    }

    /// <summary>How much it is used like the name of a place, up to 7.</summary>
    public int Place
    {
        get => Read(42, 3);
        init => Bits |= (ulong)value << 42;
    }

    /// <summary>How much it is used like the name of a firm or a product, up to 7.</summary>
    public int Firm
    {
        get => Read(45, 3);
        init => Bits |= (ulong)value << 45;
    }

    public bool IsListedName => GivenName + Surname > 0;

    private int Read(int offset, int width) => (int)(Bits >> offset) & ((1 << width) - 1);
}
