using System.Buffers;
using CPcode.Patterns;

namespace CPcode.Scanning;

/// <summary>Tells an expression from a setting's value, where neither has quotes.</summary>
/// <example>
/// <c>password = settings.db.value</c> and <c>connect(password=entered)</c> are code, which has no field.
/// <c>DB_PASSWORD=Maple.Otter71</c> is a setting.
/// </example>
internal static class CodeShapes
{
    private const int Longest = 256;
    private const int NeighborLines = 2;
    private const int ShortestType = 5;

    private static readonly SearchValues<byte> Vowels = SearchValues.Create("aeiouyAEIOUY"u8);

    private static readonly ByteSet Sigils = Chars.Of("$@&*![]");
    private static readonly ByteSet InChain = Chars.Alphanumeric | Chars.Of("_$.:->?!");
    private static readonly WordSet Declarations = new("var let const val final static private public string return");

    public static bool IsCode(Lexing lexing, in Setting setting, int start)
    {
        var text = lexing.Text;
        var isTight = setting.IsTight(text);
        if (setting.Lead == Lead.Query || (isTight && setting.Enclosure.Exists))
        {
            return false;
        }

        var line = LineAt(text, start);
        var chain = line[..line.Skip(line.Skip(0, 4, Sigils), Longest, InChain)];
        var isCollection = !isTight && line.At(0) is '[' or '{' && line.At(1) != '{';
        if (isCollection)
        {
            return true;
        }

        // A program's members are indented, unless one is quoted alone: "pin: PinSettings;".
        if (setting.IsYaml(text) && YamlScalars.ColumnOf(text, setting.Name.Before) == 0)
        {
            return line[chain.Length..].SequenceEqual(";"u8)
                && chain.Length >= ShortestType
                && IsName(chain)
                && !chain.Contains((byte)'.');
        }

        var isMinified =
            setting.Lead == Lead.Member && text[start - 1] == ':' && !chain.IsEmpty && line.At(chain.Length) == '(';
        if (
            isMinified
            || CodeLexer.StartsLiteral(text, start, isTight)
            || (IsName(chain) && IsCall(line, chain.Length))
        )
        {
            return true;
        }

        return isTight
            ? IsArgument(text, setting, line, chain)
            : !setting.Enclosure.Exists && IsExpression(text, setting, line, chain);
    }

    /// <summary>Whether <c>name=value</c> is a call's argument, a statement, or an attribute in JSX.</summary>
    private static bool IsArgument(
        ReadOnlySpan<byte> text,
        in Setting setting,
        ReadOnlySpan<byte> line,
        ReadOnlySpan<byte> chain
    )
    {
        var isBraced = line.At(0) == '{' && line.Contains((byte)'}') && IsName(line[1..line.Skip(1, Longest, InChain)]);
        if (isBraced && setting.Lead is Lead.Line or Lead.Word)
        {
            return true;
        }

        if (!IsName(chain) && line.At(0) is not ('(' or '[' or '{' or '!'))
        {
            return false;
        }

        if (setting.Lead == Lead.Line)
        {
            var isIndented = YamlScalars.ColumnOf(text, setting.Name.Start) > 0;
            return isIndented && !setting.IsVariable(text) && EndsAsCode(line) && !line.Contains((byte)';');
        }

        var isStatement = setting.Name.In(text).Contains((byte)'.') || IsDeclared(text, setting.Name);
        return isStatement || (setting.Lead == Lead.Member && !IsPrinted(text, setting.Name, line));
    }

    /// <summary>Whether what follows <c>name = </c> or <c>name: </c> is an expression or a type.</summary>
    private static bool IsExpression(
        ReadOnlySpan<byte> text,
        in Setting setting,
        ReadOnlySpan<byte> line,
        ReadOnlySpan<byte> chain
    )
    {
        var isName = IsName(chain);
        if (IsDeclared(text, setting.Name) || (isName && setting.Lead == Lead.Member))
        {
            return true;
        }

        if (text[setting.Sign] != '=')
        {
            return (isName && EndsAsCode(line) && setting.Lead != Lead.Line)
                || ((isName || chain.IsEmpty) && IsAmongCode(text, setting));
        }

        var next = line.At(line.Skip(chain.Length, 2, Chars.Blank));
        var isNumber = !chain.IsEmpty && chain.IsAllDigits();
        var isMember = isName && chain.ContainsAny(".:>"u8) && !char.IsAsciiLetterUpper(chain.At(0));
        var goesOn = EndsAsCode(line) || "+*|&?=);"u8.Contains((byte)next);
        var startsSum = char.IsAsciiDigit(line.At(0)) && !isNumber && next != '\0';
        var mayBeCode = isName || chain.IsEmpty || startsSum;
        return isMember || ((isName || isNumber) && goesOn) || (mayBeCode && IsAmongCode(text, setting));
    }

    private static bool EndsAsCode(ReadOnlySpan<byte> line) =>
        line.TrimEnd((byte)' ') is [.., var last] && ",;({["u8.Contains(last);

    /// <summary>
    /// Whether a text reads as a variable, a member or a type, as <c>$user->pass2</c> does and <c>Tq7xW</c> does not.
    /// </summary>
    public static bool IsName(ReadOnlySpan<byte> text)
    {
        var start = text.Skip(0, 4, Sigils);
        if (
            text.Skip(start, text.Length, InChain) < text.Length
            || !(char.IsAsciiLetter(text.At(start)) || text.At(start) == '_')
        )
        {
            return false;
        }

        // People write words and few digits. A generator changes between cases and digits at every other character.
        var (changes, digits, longestNumber) = (0, 0, 0);
        for (var index = start + 1; index < text.Length; index++)
        {
            var (previous, current) = ((char)text[index - 1], (char)text[index]);
            digits = char.IsAsciiDigit(current) ? digits + 1 : 0;
            longestNumber = Math.Max(longestNumber, digits);
            changes += char.IsAsciiLetterLower(previous) && char.IsAsciiLetterUpper(current) ? 1 : 0;
            changes += char.IsAsciiDigit(previous) && char.IsAsciiLetter(current) ? 2 : 0;
        }

        var hasHyphen = text.Count((byte)'-') > text.Count((byte)'>');
        var isOddlyMarked = (hasHyphen || text[^1] is (byte)'!' or (byte)'$') && text.HasDigit();
        var endsInBits = changes > 1 && longestNumber == 3 && char.IsAsciiDigit((char)text[^1]);
        var hasUsualNumbers = longestNumber <= 2 || endsInBits || text.Count((byte)'_') > 1;
        var looksGenerated = 3 * changes > text.Length || (changes > 1 && HasOddWord(text));
        return hasUsualNumbers && !isOddlyMarked && !looksGenerated;
    }

    /// <summary>Whether a name has letters that no word has: a small one alone, or five without a vowel.</summary>
    private static bool HasOddWord(ReadOnlySpan<byte> name)
    {
        var (position, odd, words) = (0, 0, 0);
        while (LabelSymbols.NextWord(name, ref position) is { IsEmpty: false } word)
        {
            words++;
            odd += word.Length <= 2 || !word.ContainsAny(Vowels) ? 1 : 0;
        }

        return 2 * odd >= words;
    }

    private static ReadOnlySpan<byte> LineAt(ReadOnlySpan<byte> text, int start)
    {
        var line = text.After(start, Longest);
        return line.IndexOfLineEnd() is >= 0 and var length ? line[..length] : line;
    }

    /// <summary>
    /// Whether brackets follow a name, and close or end the line, as in a call and hardly in a password.
    /// </summary>
    private static bool IsCall(ReadOnlySpan<byte> line, int chainEnd)
    {
        var bracket = "([<"u8.IndexOf((byte)line.At(chainEnd));
        if (bracket < 0 || chainEnd < 2 || line[..chainEnd].Count((byte)'-') > line[..chainEnd].Count((byte)'>'))
        {
            return false;
        }

        var rest = line[(chainEnd + 1)..];
        var closer = rest.LastIndexOf(")]>"u8[bracket]);
        var isClosed = closer >= 0 && (closer == rest.Length - 1 || " ,;.:)]}(["u8.Contains(rest[closer + 1]));
        return isClosed || rest.IsEmpty || rest[^1] is (byte)',' or (byte)'(' or (byte)'{' or (byte)'[';
    }

    /// <summary>
    /// Whether a program printed an object, as in <c>User(name=ann, password=hunter2)</c>, and no one wrote a call.
    /// </summary>
    private static bool IsPrinted(ReadOnlySpan<byte> text, Name name, ReadOnlySpan<byte> value)
    {
        var isInList = text.At(name.Start - 1) == ',' && !text.Before(name.Start, Longest).ContainsAny("({"u8);
        var lineStart = name.Start - YamlScalars.ColumnOf(text, name.Start);
        value = value.IndexOfAny(",)"u8) is >= 0 and var length ? value[..length] : value;
        var isNumbered = value.HasDigit() && !value.ContainsAny((byte)'_', (byte)'.');
        var before = text[lineStart..name.Start];
        var bracket = before.LastIndexOfAny("({["u8);
        var type = bracket < 0 ? '\0' : before.At(before.SkipBack(bracket, Longest, Chars.Alphanumeric));
        return isInList || (isNumbered && !Bytes.IsBlank(text.At(lineStart)) && !char.IsAsciiLetterLower(type));
    }

    private static bool IsDeclared(ReadOnlySpan<byte> text, Name name)
    {
        var own = name.In(text);
        var isMember = own.StartsWith("self."u8) || own.StartsWith("this."u8) || text[..name.Start].EndsWith("->"u8);
        return isMember
            || text.At(name.Start - 1) is '$' or '@'
            || Declarations.Has(Names.WordBefore(text, name.Start).In(text));
    }

    /// <summary>Whether the lines around a setting end, or have calls, as those of a program do.</summary>
    private static bool IsAmongCode(ReadOnlySpan<byte> text, in Setting setting)
    {
        var column = YamlScalars.ColumnOf(text, setting.Name.Start);
        var isAssignment = text[setting.Sign] == '=';
        var (first, last) = (setting.Name.Start - column, setting.Sign + LineAt(text, setting.Sign).Length);
        for (var count = 0; count < NeighborLines; count++)
        {
            var above = text.Before(text.SkipBack(first, Longest, Chars.Space), Longest);
            first = text.SkipBack(first, Longest, Chars.Space) - above.Length + above.LastLineStart();
            var below = text.Skip(last, Longest, Chars.Space);
            last = below + LineAt(text, below).Length;
            if (IsCodeLine(above[above.LastLineStart()..], isAssignment) || IsCodeLine(text[below..last], isAssignment))
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsCodeLine(ReadOnlySpan<byte> line, bool isAssignment)
    {
        line = line.Trim(" \t"u8);
        if (line.IsEmpty || line[0] is (byte)'#' or (byte)';' || line.IndexOf("{{"u8) >= 0)
        {
            return false;
        }

        var isBlockEdge = line[^1] is (byte)'{' or (byte)'(' or (byte)';' || line[0] is (byte)'}' or (byte)')';
        var bracket = line.IndexOf((byte)'(');
        var isYamlValue =
            !isAssignment && bracket > 0 && line[..bracket].Contains((byte)':') && line.IndexOf(" = "u8) < 0;
        var hasCall = char.IsAsciiLetterOrDigit(line.At(bracket - 1)) && !isYamlValue;
        var isPython = (isAssignment && line[^1] == ':') || line.StartsWith("\"\"\""u8);
        var isMember = line[^1] == ',' && line.Contains((byte)':');
        return isBlockEdge || hasCall || isPython || isMember;
    }
}
