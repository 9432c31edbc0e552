namespace CPcode.Scanning;

/// <summary>
/// Reads the references of XML and HTML. <c>WebUtility</c> would allocate for
/// each, and lacks the names of ASCII's marks.
/// </summary>
internal static class CharacterReferences
{
    private const int LongestName = 10;

    // Each name stands between spaces, and is followed by its character.
    private static ReadOnlySpan<byte> Names =>
        " amp;& quot;\" lt;< gt;> apos;' nbsp;\u00A0 shy;\u00AD ensp;\u2002 emsp;\u2003 thinsp;\u2009 numsp;\u2007"u8
        + " zwnj;\u200C zwj;\u200D lrm;\u200E rlm;\u200F ndash;\u2013 mdash;\u2014 minus;\u2212 hyphen;\u2010 dash;\u2010"u8
        + " rsquo;’ lsquo;‘ ldquo;“ rdquo;” deg;° ordm;º plus;+ sol;/ bsol;\\ equals;= colon;: semi;; period;. comma;,"u8
        + " commat;@ lowbar;_ num;# percnt;% excl;! quest;? dollar;$ ast;* lpar;( rpar;) NewLine;\n Tab;\t szlig;ß"u8
        + " agrave;à aacute;á acirc;â atilde;ã auml;ä aring;å aelig;æ ccedil;ç egrave;è eacute;é ecirc;ê euml;ë"u8
        + " igrave;ì iacute;í icirc;î iuml;ï ntilde;ñ ograve;ò oacute;ó ocirc;ô otilde;õ ouml;ö oslash;ø ugrave;ù"u8
        + " uacute;ú ucirc;û uuml;ü yacute;ý Agrave;À Aacute;Á Acirc;Â Atilde;Ã Auml;Ä Aring;Å AElig;Æ Ccedil;Ç"u8
        + " Egrave;È Eacute;É Ecirc;Ê Euml;Ë Igrave;Ì Iacute;Í Icirc;Î Iuml;Ï Ntilde;Ñ Ograve;Ò Oacute;Ó Ocirc;Ô"u8
        + " Otilde;Õ Ouml;Ö Oslash;Ø Ugrave;Ù Uacute;Ú Ucirc;Û Uuml;Ü Yacute;Ý"u8;

    /// <summary>The reference at the start of a text, which is an ampersand.</summary>
    public static Escape Read(ReadOnlySpan<byte> text)
    {
        var length = text.After(0, LongestName + 2).IndexOf((byte)';') + 1;
        if (length < 4)
        {
            return default;
        }

        return text[1] == '#' ? Escapes.OfCodePoint(length, Number(text[2..(length - 1)])) : Named(text[..length]);
    }

    private static int Number(ReadOnlySpan<byte> digits)
    {
        if (digits is [(byte)'x' or (byte)'X', _, ..])
        {
            return Escapes.Hex(digits, 1, digits.Length - 1);
        }

        return digits.IsAllDigits() && int.TryParse(digits, out var number) ? number : -1;
    }

    private static Escape Named(ReadOnlySpan<byte> reference)
    {
        Span<byte> sought = stackalloc byte[reference.Length];
        reference.CopyTo(sought);
        sought[0] = (byte)' ';
        var index = Names.IndexOf(sought);
        if (index < 0 || reference.Contains((byte)' '))
        {
            return default;
        }

        System.Text.Rune.DecodeFromUtf8(Names[(index + sought.Length)..], out var character, out _);
        return new(reference.Length, character.Value);
    }
}
