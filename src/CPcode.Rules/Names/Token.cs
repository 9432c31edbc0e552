namespace CPcode.Rules.Names;

/// <summary>What a token looks like. Only the first four kinds can be part of a name.</summary>
internal enum TokenKind : byte
{
    Lower,
    Capitalized,
    Upper,

    /// <summary>One capital letter.</summary>
    Initial,

    /// <summary>A word such as <c>iPhone</c> or <c>GetUser</c>, or one of a script that has no capitals.</summary>
    MixedCase,
    Number,

    /// <summary>An identifier, a path or a host: <c>user_id</c>, <c>/home/ann</c>, <c>System.Text</c>.</summary>
    Code,

    /// <summary>An e-mail address, or a handle such as <c>@ann</c>.</summary>
    Address,
    Link,
    Sign,
    LineBreak,

    /// <summary>A blank line, or an end of the text.</summary>
    Paragraph,
}

/// <summary>What parts a token from the one before it.</summary>
internal enum Gap : byte
{
    None,
    Space,

    /// <summary>As in <c>Jean-Luc</c>.</summary>
    Hyphen,

    /// <summary>The period after an initial or a title.</summary>
    Period,

    /// <summary>A tab, or several spaces.</summary>
    Wide,

    /// <summary>A line break that a mail program seems to have put within a sentence.</summary>
    Wrap,
}

/// <summary>A word, a sign or a line break of a text.</summary>
/// <param name="Start">The index of its first char.</param>
/// <param name="Length">How many chars it has.</param>
/// <param name="Kind">What it looks like.</param>
/// <param name="Gap">What comes before it.</param>
/// <param name="Key">For a word, the hash of its letters without case or accents. For a sign, its char.</param>
/// <param name="Facts">What the lexicon says of a word.</param>
internal readonly record struct Token(int Start, int Length, TokenKind Kind, Gap Gap, uint Key, WordFacts Facts)
{
    /// <summary>
    /// How many tokens up to this one are typical of code. It wraps around, so only differences count.
    /// </summary>
    public ushort CodeCount { get; init; }

    public bool IsCode =>
        Kind is TokenKind.Code or TokenKind.MixedCase
        || (Kind == TokenKind.Sign && (char)Key is '=' or ';' or '{' or '}' or '`' or '[' or '|' or '*' or '#');

    public int End => Start + Length;

    public bool IsWord => Kind <= TokenKind.Initial;

    public bool StartsWithCapital => Kind is TokenKind.Capitalized or TokenKind.Upper or TokenKind.Initial;

    public bool EndsLine => Kind >= TokenKind.LineBreak;
}
