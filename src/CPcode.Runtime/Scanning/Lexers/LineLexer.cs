namespace CPcode.Scanning;

/// <summary>
/// Reads the value that a name has on its own line, by trying each syntax that the marks around it allow.
/// </summary>
internal static class LineLexer
{
    private const int LongestGap = 80;

    public static void Read(Lexing lexing, Name name)
    {
        if (IsValueItself(lexing.Text, name))
        {
            return;
        }

        var text = lexing.Text;

        // Base64 may end in a label and its padding, as in ...Xq0Pw==.
        var isPadded =
            text.At(name.End) == '='
            && Base64Runs.IsNoise(text[text.SkipBack(name.End, LongestGap / 2, Chars.Base64)..name.End]);
        if (isPadded || MarkupLexer.TryElement(lexing, name) || CommandLexer.TryFlag(lexing, name))
        {
            return;
        }

        var quoted = Names.Quoted(text, name);
        var isRead = quoted.Quote != '\0' && ReadQuoted(lexing, quoted);
        if (!isRead && !TryAssigned(lexing, name) && !ReadUnassigned(lexing, name))
        {
            ProseLexer.Read(lexing, name);
        }
    }

    /// <summary>Reads what an operator gives to a name, as in <c>name = value</c> or <c>"name": value</c>.</summary>
    public static bool TryAssigned(Lexing lexing, Name name)
    {
        var text = lexing.Text;
        var sign = text.Skip(text.Skip(name.After, 2, "]"u8), LongestGap, Chars.Blank);
        var length = OperatorLength(text[sign..]);
        if (length == 0)
        {
            return false;
        }

        var isPlain = length == 1;
        if (isPlain && text[sign] == ':' && name.Quote != '\0')
        {
            return JsonLexer.ReadMember(lexing, name, sign + 1);
        }

        if (isPlain && name.Quote == '\0')
        {
            return SettingLexer.Read(lexing, name, sign);
        }

        // Since a password may start with any character, "name==" may be a setting too.
        var isTight = sign == name.End && text[sign] == '=' && !Bytes.IsBlank(text.At(sign + length));
        var isSetting = isTight && text.At(sign + length) is not ('"' or '\'') && SettingLexer.IsListed(text, name);
        return isSetting
            ? SettingLexer.Read(lexing, name, sign)
            : CodeLexer.ReadExpression(lexing, name, sign + length);
    }

    private static bool ReadQuoted(Lexing lexing, Name name) =>
        TryAssigned(lexing, name)
        || Pairs.TryValueOf(lexing, name)
        || CodeLexer.TryPassedBeside(lexing, name)
        || JsonTableLexer.TryHeading(lexing, name)
        || CodeLexer.TryDefault(lexing, name)
        || Cells.TryRightOf(lexing, name)
        || SettingLexer.TrySpaced(lexing, name);

    private static bool ReadUnassigned(Lexing lexing, Name name) =>
        Pairs.TryValueOf(lexing, name)
        || CodeLexer.TryDeclared(lexing, name)
        || CodeLexer.TryCall(lexing, name)
        || CodeLexer.TryComparedFrom(lexing, name)
        || CodeLexer.TryDefault(lexing, name)
        || Cells.TryRightOf(lexing, name)
        || SettingLexer.TrySpaced(lexing, name);

    private static int OperatorLength(ReadOnlySpan<byte> rest) =>
        (rest.At(0), rest.At(1), rest.At(2)) switch
        {
            (':', ':', _) or (':', '/', '/') => 0,
            ('=' or '!', '=', '=') or ('|', '|', '=') or ('?', '?', '=') => 3,
            ('=' or '!' or ':' or '?', '=', _) or ('=', '>', _) or ('<', '-', ' ') => 2,
            ('=' or ':', _, _) => 1,
            _ => 0,
        };

    /// <summary>
    /// Whether a word is the value of another name, as in <c>action=pass:repeat=0</c> or <c>grant_type=password \</c>.
    /// </summary>
    private static bool IsValueItself(ReadOnlySpan<byte> text, Name name)
    {
        var rest = text.After(name.End, LongestGap);
        var goesOnWithSetting = rest.At(0) == ':' && SettingLexer.StartsSetting(rest, 1, '=', out _);
        return text.At(name.Start - 1) == '=' && (goesOnWithSetting || rest.StartsWith(" \\"u8));
    }
}
