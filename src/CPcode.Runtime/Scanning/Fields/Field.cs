namespace CPcode.Scanning;

/// <summary>The kinds of text that give a value a name. <c>field_syntax()</c> gives them in lower case.</summary>
internal enum FieldSyntax : byte
{
    /// <summary><c>my password is ...</c></summary>
    Prose,

    /// <summary>The caller named the whole text, as in <c>Scan(value, label)</c>.</summary>
    Given,
    Json,
    Markup,
    Table,

    /// <summary>YAML, INI, <c>.env</c>, logfmt, a query, a header or a connection string.</summary>
    Setting,

    /// <summary>A literal in a program.</summary>
    Code,

    /// <summary>An argument in a shell.</summary>
    Command,
}

/// <summary>A name and the exact span of its value, without the quotes around that.</summary>
/// <example>In <c>{"pin": "12\"34"}</c> the name is <c>pin</c>, and the span holds <c>12\"34</c>.</example>
internal record struct Field(long Start, long End, FieldName Name, Spelling Spelling) : IPlaced
{
    /// <summary>For a cell, how many cells of its column have had a digit so far, this one included.</summary>
    public int Ordinal { get; init; }

    /// <summary>Whether its name is only a guess, which may label a hit but does not make the value one.</summary>
    public bool IsGuess { get; init; }

    /// <summary>The index in its list of the nearest earlier field that it starts in, or -1.</summary>
    public int Outer { get; set; }
}
