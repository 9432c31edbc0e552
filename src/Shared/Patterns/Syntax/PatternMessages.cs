namespace CPcode.Patterns;

/// <summary>The text of every <see cref="PatternError"/>.</summary>
internal static class PatternMessages
{
    public const string UnclosedGroup = @"This group is never closed; add ')', or write '\(' to match a parenthesis.";
    public const string UnopenedGroup = @"This ')' closes no group; remove it, or write '\)' to match a parenthesis.";
    public const string LookAround =
        "Look-around is not supported; match the surrounding text too, or test it in code.";
    public const string NamedGroup = "Named groups are not supported; write '(' and use the group's number.";
    public const string MisplacedFlags =
        "Flags apply to the whole pattern; write them once, as '(?ims)' at its very start.";
    public const string UnknownGroup =
        "This '(?' form is not supported; use '(?:' for a group, or the flags i, m and s as '(?ims)' at the very start.";

    public const string NothingToRepeat =
        "This quantifier has nothing to repeat; put a backslash before it to match the character.";
    public const string StackedQuantifier =
        "A quantifier cannot follow another; remove it, or put what it repeats in '(?:' and ')'.";
    public const string ReversedCount = "This count's minimum is above its maximum; write the smaller number first.";

    public const string UnclosedClass = @"This class is never closed; add ']', or write '\[' to match a bracket.";
    public const string ReversedRange =
        @"This range runs backwards; write the lower byte first, or '\-' to match a hyphen.";
    public const string RangeToClass = @"A range cannot end in a class; write '\-' to match a hyphen.";
    public const string AnchorInClass =
        @"A word boundary cannot stand in a class; move it outside the brackets, or write '\x08' for a backspace.";
    public const string UnknownPosixName =
        "This POSIX name is unknown; use alnum, alpha, ascii, blank, cntrl, digit, graph, lower, print, punct, space, upper, word or xdigit.";

    public const string TrailingBackslash =
        @"The pattern ends in a backslash; remove it, or write '\x5c' to match one.";
    public const string BackReference =
        "Back-references are not supported; capture both parts with regcapture and compare them in code.";
    public const string BadHexEscape = @"'\x' needs exactly two hex digits, as in '\x0a'.";
    public const string BadOctalEscape = @"An octal escape needs exactly three digits, from '\000' to '\377'.";
    public const string BadControlEscape = @"'\c' needs a letter or one of '@[\]^_?' after it, as in '\cM'.";
    public const string TextAnchorEscape =
        "This anchor is not supported; use '^' for the start of the text and '$' for its end.";
    public const string UnicodeEscape =
        @"Unicode escapes are not supported, since patterns match bytes; write the character itself, or its UTF-8 bytes as '\xHH'.";
    public const string UnknownEscape = "This escape is not supported; remove the backslash to match the letter.";

    public static string CountTooLarge =>
        $"A count can be {PatternLimits.MaxCount} at most; use a smaller one, or '+' or '*'.";

    public static string NestedTooDeeply =>
        $"Groups can nest {PatternLimits.MaxNesting} deep at most; remove some parentheses.";

    public static string TooManyGroups =>
        $"At most {PatternLimits.MaxGroups} groups can capture; write '(?:' for those that need not.";

    public static string TooLarge =>
        $"With its counts written out, the pattern has more than {PatternLimits.MaxSize} parts; use smaller counts, or split it into several patterns.";
}
