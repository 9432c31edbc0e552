using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace CPcode.Content.Office;

/// <summary>
/// The formats that change what a number is taken for: dates, and masks such as 000-00-0000.
/// Others are not applied, since they round, hide or split the digits that are stored.
/// </summary>
internal sealed partial class NumberFormat
{
    private const int LongestCode = 255;
    private const double LastDay = 2_957_000;
    private const int DaysBefore1904 = 1462;

    private readonly List<(string Comparison, decimal Bound, string[]? Mask)> _sections = [];
    private readonly bool _isDate;

    public NumberFormat(string code)
    {
        var (comparison, bound, mask, isMask) = ("", 0m, new List<string>(), true);
        foreach (Match token in Token().Matches(code.Length > LongestCode ? "" : code + ";"))
        {
            switch (token.Value)
            {
                case ";":
                    var showsDigits = isMask && mask.Exists(IsPlaceholder);
                    _sections.Add((comparison, bound, showsDigits ? [.. mask] : null));
                    (comparison, mask, isMask) = ("", [], true);
                    break;
                case ['[', ..] when token.Groups["bound"].Success:
                    comparison = token.Groups["comparison"].Value;
                    bound = decimal.Parse(token.Groups["bound"].Value, CultureInfo.InvariantCulture);
                    break;
                case ['[' or '_' or '*', ..]:
                    break;
                case "0" or "#" or "?":
                    mask.Add(token.Value == "0" ? "0" : "#");
                    break;
                case "y" or "Y" or "d" or "D":
                    (_isDate, isMask) = (true, false);
                    break;
                case [var symbol] when char.IsAsciiLetter(symbol) || symbol is '.' or ',' or '%' or '/' or '@':
                    isMask = false;
                    break;
                default:
                    // The quote keeps a literal 0 or # apart from a placeholder.
                    mask.Add("'" + (token.Value is ['"', .. var text, '"'] ? text : token.Value[^1..]));
                    break;
            }
        }
    }

    public static NumberFormat? BuiltIn(int id) =>
        id is (>= 14 and <= 17) or 22 or (>= 27 and <= 31) or 36 or (>= 50 and <= 58) ? new("d") : null;

    public string Apply(string digits, bool countsFrom1904)
    {
        if (_isDate)
        {
            return ToDate(digits, countsFrom1904);
        }

        if (!decimal.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var number))
        {
            return digits;
        }

        var mask = _sections.Find(section => Holds(number.CompareTo(section.Bound), section.Comparison)).Mask;
        return mask is null ? digits : Fill(mask, digits);
    }

    private static string ToDate(string digits, bool countsFrom1904)
    {
        if (!double.TryParse(digits, CultureInfo.InvariantCulture, out var days) || days is not (>= 1 and <= LastDay))
        {
            return digits;
        }

        var date = DateTime.FromOADate(countsFrom1904 ? days + DaysBefore1904 : days);
        return date.ToString(
            double.IsInteger(days) ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss",
            CultureInfo.InvariantCulture
        );
    }

    private static bool Holds(int order, string comparison)
    {
        var sign = order switch
        {
            < 0 => '<',
            > 0 => '>',
            _ => '=',
        };
        return comparison.Length == 0 || comparison.Contains(sign);
    }

    private static bool IsPlaceholder(string token) => token is "0" or "#";

    private static string Fill(string[] mask, string digits)
    {
        var shown = new StringBuilder();
        var left = digits.Length;
        var first = Array.FindIndex(mask, IsPlaceholder);
        for (var i = mask.Length - 1; i >= 0; i--)
        {
            if (mask[i] is ['\'', .. var literal])
            {
                // A unit must not fuse with the number.
                var isWord = literal.Any(char.IsLetter);
                shown.Insert(0, isWord && i > first ? $" {literal}" : literal);
                continue;
            }

            var taken = i == first ? left : Math.Min(left, 1);
            if (taken > 0)
            {
                left -= taken;
                shown.Insert(0, digits.AsSpan(left, taken));
            }
            else if (mask[i] == "0")
            {
                shown.Insert(0, '0');
            }
        }

        return shown.ToString();
    }

    [GeneratedRegex(
        """
            "[^"]*"|[\\_*].|\[(?<comparison>[<>=]{1,2})(?<bound>-?[0-9]{1,20})\]|\[[^\]]*\]|.
            """
    )]
    private static partial Regex Token();
}
