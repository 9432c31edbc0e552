using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;

namespace CPcode.Content.Office;

/// <summary>The strings of a workbook: shared, inline, within formulas and in print headers.</summary>
internal static partial class CellText
{
    /// <summary>Joins the runs within the current element, and stops at its end.</summary>
    public static string Read(XmlReader xml, Asides asides)
    {
        if (xml.IsEmptyElement)
        {
            return "";
        }

        var (text, depth, element) = (new StringBuilder(), xml.Depth, xml.LocalName);
        while (asides.Advance(xml) && xml.Depth > depth)
        {
            if (xml.NodeType is XmlNodeType.Element or XmlNodeType.EndElement)
            {
                element = xml.NodeType == XmlNodeType.Element ? xml.LocalName : "";
                text.Append(element == "rPh" ? "\t" : "");
            }
            else if (element == "t" || xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
            {
                text.Append(xml.Value);
            }
        }

        return Unescape(text.ToString());
    }

    public static string Unescape(string text) =>
        text.Contains("_x", StringComparison.Ordinal) ? Escape().Replace(text, CharacterOf) : text;

    /// <summary>The quoted texts and long numbers of a formula.</summary>
    public static IEnumerable<string> Literals(string formula) =>
        Literal()
            .Matches(formula)
            .Select(literal =>
                literal.Value is ['"', .. var text, '"']
                    ? text.Replace("\"\"", "\"", StringComparison.Ordinal)
                    : CellNumbers.ToDigits(literal.Value)
            );

    /// <summary>In a sheet's header, sections and fields break the text, while fonts and colours do not.</summary>
    public static string WithoutHeaderCodes(string header) =>
        HeaderCode().Replace(header, code => code.Groups["break"].Success ? "\n" : "");

    private static string CharacterOf(Match escape)
    {
        var digits = escape.ValueSpan["_x".Length..^1];
        return ((char)int.Parse(digits, NumberStyles.HexNumber, CultureInfo.InvariantCulture)).ToString();
    }

    [GeneratedRegex("""&(?:(?<break>[LCRPNDTFAZG])|"[^"]*"|K[0-9A-Fa-f+-]{6}|[0-9]{1,3}|[BIUESXYOH])""")]
    private static partial Regex HeaderCode();

    [GeneratedRegex("_x[0-9A-Fa-f]{4}_")]
    private static partial Regex Escape();

    [GeneratedRegex(
        """
            "(?:[^"]|"")*"|\b[0-9]\.[0-9]+E\+[0-9]+|(?<![\w.$])[0-9]{7,}
            """
    )]
    private static partial Regex Literal();
}
