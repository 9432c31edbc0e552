using CPcode.Patterns;

namespace CPcode.Scanning;

/// <summary>Tells a whole number from a piece of a decimal, an amount, a phone number, a code or a path.</summary>
internal static class NumberEdges
{
    private const int LongestWord = 24;
    private const int LongestPhoneNumber = 15;
    private const int LongestPathPiece = 80;
    private const int Base64Run = 16;

    private static readonly ByteSet InFolderName = ~(ByteSet.Range(0, ' ') | Chars.Of("?\"',/"));

    public static Edge Of(ReadOnlySpan<byte> text, Hit hit)
    {
        var before = Before(text, hit);
        if (before == Edge.Piece || (hit.NeedsLabel && HasMoreGroups(text, hit)))
        {
            return Edge.Piece;
        }

        var after = After(text, hit);
        return before > after ? before : after;
    }

    private static Edge Before(ReadOnlySpan<byte> text, Hit hit)
    {
        var mark = hit.Start - 1;
        var earlier = text.At(mark - 1);
        return text.At(mark) switch
        {
            >= '0' and <= '9' or '$' => Edge.Piece,
            var letter when char.IsAsciiLetter(letter) => AfterWord(text, hit),
            '.' => StartsFraction(earlier, text[hit.Start..hit.End]) ? Edge.Piece : Edge.Whole,
            '-' => AfterHyphen(text, hit),
            '+' => AfterPlus(text, hit),
            ' ' when FollowsCountryCode(text, mark) => Edge.Piece,
            ',' when FollowsWholePart(text, mark) => Edge.Doubtful,
            '_' when char.IsAsciiDigit(earlier) && char.IsAsciiDigit(text.At(mark - 2)) => Edge.Doubtful,
            '/' or ':' when !IsInGroups(text[hit.Start..hit.End]) && IsInPath(text, hit.Start) => Edge.InPath,
            '/' when FollowsBase64(text, mark) => Edge.Doubtful,
            > '\x7f' when EndsWithCurrency(text[..hit.Start]) => Edge.Piece,
            _ => Edge.Whole,
        };
    }

    private static Edge After(ReadOnlySpan<byte> text, Hit hit)
    {
        var next = text.At(hit.End + 1);
        return text.At(hit.End) switch
        {
            >= '0' and <= '9' => Edge.Piece,
            var letter when char.IsAsciiLetter(letter) => BeforeWord(text, hit),
            '.' when Marks.FloatSuffixLength(text, hit.End) > 0 => Edge.Whole,
            '.' or '_' when char.IsAsciiDigit(next) => Edge.Piece,
            '-' when GoesOnAsCode(text, hit.End + 1) => Edge.Piece,
            '@' when char.IsAsciiLetterOrDigit(next) => Edge.Piece,
            '=' when next == '=' => Edge.Piece,
            '+' or '/' when StartsBase64(text, hit.End + 1) => Edge.Doubtful,
            _ => Edge.Whole,
        };
    }

    private static Edge AfterWord(ReadOnlySpan<byte> text, Hit hit)
    {
        var start = text.SkipBack(hit.Start, LongestWord, Chars.Letter);
        var isPlainWord = !char.IsAsciiLetterOrDigit(text.At(start - 1));
        return hit.NeedsLabel && isPlainWord && char.IsAsciiDigit(text.At(hit.Start)) ? Edge.TouchesWord : Edge.Piece;
    }

    private static Edge BeforeWord(ReadOnlySpan<byte> text, Hit hit)
    {
        var end = text.Skip(hit.End, LongestWord, Chars.Letter);
        var isWord = end - hit.End >= 3 && text.Skip(hit.End, 3, Chars.Hex) < hit.End + 3;
        return hit.NeedsLabel && isWord && char.IsAsciiDigit(text.At(hit.End - 1)) ? Edge.TouchesWord : Edge.Piece;
    }

    /// <summary>A dot after a word or a bracket ends a sentence or an abbreviation.</summary>
    private static bool StartsFraction(char beforeDot, ReadOnlySpan<byte> number) =>
        char.IsAsciiDigit(beforeDot)
        || (number.IsAllDigits() && !char.IsAsciiLetter(beforeDot) && beforeDot is not ('.' or ')' or > '\x7f'));

    private static Edge AfterHyphen(ReadOnlySpan<byte> text, Hit hit)
    {
        var hyphen = hit.Start - 1;
        if (char.IsAsciiDigit(text.At(text.SkipBack(hyphen, 3, Chars.Letter) - 1)))
        {
            return Edge.Piece;
        }

        var isSign = text[hit.Start..hit.End].IsAllDigits() && !StartsLine(text, hyphen);
        return isSign || char.IsAsciiLetter(text.At(hyphen - 1)) ? Edge.Doubtful : Edge.Whole;
    }

    private static Edge AfterPlus(ReadOnlySpan<byte> text, Hit hit)
    {
        var plus = hit.Start - 1;
        if (char.IsAsciiLetterOrDigit(text.At(plus - 1)))
        {
            return FollowsBase64(text, plus) ? Edge.Doubtful : Edge.Whole;
        }

        var mayBePhone =
            char.IsAsciiDigit(text.At(hit.Start)) && CountDigits(text[hit.Start..hit.End]) <= LongestPhoneNumber;
        return mayBePhone && !StartsLine(text, plus) ? Edge.Piece : Edge.Whole;
    }

    /// <summary>Whether a mark is that of a diff or a list, also of a diff within quotes.</summary>
    private static bool StartsLine(ReadOnlySpan<byte> text, int mark) =>
        Bytes.IsLineEnd(text.At(text.SkipBack(mark, LongestWord, " \t>"u8) - 1));

    private static bool FollowsCountryCode(ReadOnlySpan<byte> text, int space)
    {
        var code = text.SkipBack(space, 3, Chars.Digit);
        return code < space && text.At(code - 1) == '+' && !char.IsAsciiLetterOrDigit(text.At(code - 2));
    }

    /// <summary>Whether a comma is a decimal one, as in <c>lat=52,45</c>.</summary>
    private static bool FollowsWholePart(ReadOnlySpan<byte> text, int comma)
    {
        var start = text.SkipBack(comma, 3, Chars.Digit);
        if (start == comma)
        {
            return false;
        }

        var lead = text.SkipBack(start, 2, " -"u8);
        var endsTime = text.At(lead - 1) == ':' && char.IsAsciiDigit(text.At(lead - 2));
        return (text.At(lead - 1) is '=' or ';' or ':' && !endsTime) || text[..comma].EndsWith(" 0"u8);
    }

    /// <summary>An ID in a path is one run of digits. One in three groups or more was written for people.</summary>
    private static bool IsInGroups(ReadOnlySpan<byte> number) => number.Count((byte)' ') + number.Count((byte)'-') >= 2;

    /// <summary>Whether a number follows a folder whose name has letters, and any other numbers after that.</summary>
    private static bool IsInPath(ReadOnlySpan<byte> text, int start)
    {
        var numbers = text.SkipBack(start, LongestPathPiece, "0123456789/:"u8);
        var slash = text[numbers..start].IndexOf((byte)'/');
        if (slash < 0)
        {
            return false;
        }

        var folder = text.SkipBack(numbers + slash, LongestPathPiece, InFolderName);
        return text.At(folder - 1) == '/' && folder < numbers;
    }

    private static bool FollowsBase64(ReadOnlySpan<byte> text, int mark) =>
        IsBase64Run(text[text.SkipBack(mark, Base64Run, Chars.Base64)..mark]);

    private static bool StartsBase64(ReadOnlySpan<byte> text, int start) =>
        IsBase64Run(text[start..text.Skip(start, Base64Run, Chars.Base64)]);

    private static bool IsBase64Run(ReadOnlySpan<byte> run) => run.Length == Base64Run && run.HasBothCases();

    private static bool EndsWithCurrency(ReadOnlySpan<byte> text) =>
        text.EndsWith("€"u8) || text.EndsWith("£"u8) || text.EndsWith("¥"u8);

    private static bool GoesOnAsCode(ReadOnlySpan<byte> text, int start)
    {
        var capitalsEnd = text.Skip(start, 3, Chars.Capital);
        var isSuffix = capitalsEnd > start && !char.IsAsciiLetterOrDigit(text.At(capitalsEnd));
        return isSuffix || char.IsAsciiDigit(text.At(text.Skip(start, 4, Chars.Letter)));
    }

    /// <summary>
    /// Whether a number in groups has one more such group beside it, as the first twelve digits of a card have.
    /// </summary>
    private static bool HasMoreGroups(ReadOnlySpan<byte> text, Hit hit)
    {
        var first = text.Skip(hit.Start, hit.End - hit.Start, Chars.Digit) - hit.Start;
        var last = hit.End - text.SkipBack(hit.End, hit.End - hit.Start, Chars.Digit);
        var isGrouped = first > 0 && last > 0 && first < hit.End - hit.Start;
        if (!isGrouped || text[hit.Start + first] != ' ' || text[hit.End - last - 1] != ' ')
        {
            return false;
        }

        var left = text.SkipBack(hit.Start - 1, first, Chars.Digit);
        var right = text.Skip(hit.End + 1, last, Chars.Digit);
        var endsSentence = text.At(right) == '.' && !char.IsAsciiLetterOrDigit(text.At(right + 1));
        var hasDigitsLeft = text.At(hit.Start - 1) == ' ' && left == hit.Start - 1 - first;
        var hasDigitsRight = text.At(hit.End) == ' ' && right == hit.End + 1 + last;
        var hasLeft = hasDigitsLeft && EndsGroup(text.At(left - 1));
        var hasRight = hasDigitsRight && (endsSentence || EndsGroup(text.At(right)));
        return hasLeft || hasRight;
    }

    private static bool EndsGroup(char character) =>
        !char.IsAsciiLetterOrDigit(character) && character is not ('_' or '.' or '/' or ':' or '-');

    private static int CountDigits(ReadOnlySpan<byte> text)
    {
        var count = 0;
        foreach (var character in text)
        {
            count += char.IsAsciiDigit((char)character) ? 1 : 0;
        }

        return count;
    }
}
