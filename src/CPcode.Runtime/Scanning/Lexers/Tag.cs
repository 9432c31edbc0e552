using CPcode.Patterns;

namespace CPcode.Scanning;

/// <summary>A start or end tag of XML or HTML.</summary>
internal readonly ref struct Tag
{
    private static readonly ByteSet InName = Chars.Alphanumeric | Chars.NonAscii | Chars.Of("_-.:");

    // These run within a line of text, and may split a word or a number.
    private const string InlineNames =
        "a abbr b bdi bdo big cite code data del dfn em font i ins kbd mark nobr q s samp small span strike strong sub "
        + "sup time tspan tt u var wbr";

    private static readonly WordSet Inline = new(InlineNames);

    private static readonly WordSet Layout = new(
        InlineNames
            + " p br hr li ul ol dl dt dd td th tr h1 h2 h3 h4 h5 h6 div img pre col nav body head html link meta main "
            + "form table tbody thead tfoot label title style center script header footer section article caption "
            + "blockquote input button select"
    );

    private readonly ReadOnlySpan<byte> _text;

    private Tag(ReadOnlySpan<byte> text, ReadOnlySpan<byte> name)
    {
        _text = text;
        Name = name;
    }

    /// <summary>Its name, without a namespace's prefix.</summary>
    public ReadOnlySpan<byte> Name { get; }

    /// <summary>Its length, or 0 where there is no tag.</summary>
    public int Length => _text.Length;

    public bool IsEnd => _text[1] == '/';

    public bool IsEmpty => _text[^2] == '/';

    /// <summary>Whether it only styles the text around it. Word writes <c>o:p</c> for that.</summary>
    public bool IsInline => Inline.Has(Name) || _text[(IsEnd ? 2 : 1)..].StartsWith("o:p"u8);

    /// <summary>Whether it lays out a page, and so says nothing of what it holds.</summary>
    public bool IsLayout => Layout.Has(Name);

    /// <summary>The index within it after its name.</summary>
    public int NameEnd => _text.Skip(IsEnd ? 2 : 1, NameList.LongestName, InName);

    /// <summary>The start of the tag that an index lies in, or -1.</summary>
    public static int StartAround(ReadOnlySpan<byte> text, int index)
    {
        var before = text.Before(index, FieldReader.Reach / 2);
        var start = index - before.Length + before.LastIndexOf((byte)'<');
        if (start < index - before.Length || !char.IsAsciiLetter(text.At(start + 1)))
        {
            return -1;
        }

        // The rest of the tag may be too long to read, so it only must not have ended.
        return
            Read(text[start..index]).Length == 0
            && Bytes.IsSpace(text.At(text.Skip(start + 1, NameList.LongestName, InName)))
            ? start
            : -1;
    }

    /// <summary>Reads the tag at the start of a text, which is an opening bracket.</summary>
    public static Tag Read(ReadOnlySpan<byte> text)
    {
        var start = text.At(1) == '/' ? 2 : 1;
        var index = text.Skip(start, NameList.LongestName, InName);
        var isName = index > start && !char.IsAsciiDigit(text.At(start));
        if (!isName || !(Bytes.IsSpace(text.At(index)) || text.At(index) is '>' or '/'))
        {
            return default;
        }

        var name = text[start..index];
        while (text[index..].IndexOfAny("<>="u8) is >= 0 and var skipped)
        {
            index += skipped + 1;
            if (text[index - 1] != '=')
            {
                return text[index - 1] == '>' ? new(text[..index], name[(name.LastIndexOf((byte)':') + 1)..]) : default;
            }

            if (text.At(index) is '"' or '\'' && text[(index + 1)..].IndexOf(text[index]) is >= 0 and var length)
            {
                index += length + 2;
            }
        }

        return default;
    }

    public bool Is(ReadOnlySpan<byte> name) => System.Text.Ascii.EqualsIgnoreCase(Name, name);

    /// <summary>The value of the first attribute that has one of some names, or nothing.</summary>
    public ReadOnlySpan<byte> Attribute(WordSet names)
    {
        for (var index = 0; _text[index..].IndexOf((byte)'=') is >= 0 and var skipped; )
        {
            var sign = index + skipped;
            if (names.Has(_text[_text.SkipBack(sign, 32, Chars.Key)..sign]))
            {
                return Pairs.ValueAt(_text, sign + 1);
            }

            index = sign + 1;
        }

        return [];
    }

    /// <summary>The value of an attribute such as <c>colspan</c>, which is 1 where it is missing.</summary>
    public int Span(WordSet names) => int.TryParse(Attribute(names), out var span) ? span : 1;
}
