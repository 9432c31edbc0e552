using System.Globalization;
using System.Text;
using CPcode.Compiler.Types;

namespace CPcode.Compiler.Emit;

/// <summary>Writes a user's text into C# so that it stays text.</summary>
internal static class CSharpText
{
    /// <summary>Whether a character could end a line, or is invisible.</summary>
    public static bool IsUnsafe(char c) =>
        char.GetUnicodeCategory(c)
            is UnicodeCategory.Control
                or UnicodeCategory.LineSeparator
                or UnicodeCategory.ParagraphSeparator
        || c >= '\uFFFE';

    public static string Int(int value) =>
        value == int.MinValue ? "int.MinValue" : value.ToString(CultureInfo.InvariantCulture);

    public static string Quote(string text)
    {
        var quoted = new StringBuilder(text.Length + 2).Append('"');
        foreach (var c in text)
        {
            _ = c switch
            {
                '"' or '\\' => quoted.Append('\\').Append(c),
                '\n' => quoted.Append("\\n"),
                '\r' => quoted.Append("\\r"),
                '\t' => quoted.Append("\\t"),
                (>= ' ' and <= '~') => quoted.Append(c),
                _ when char.IsLetter(c) => quoted.Append(c),
                _ => quoted.Append("\\u").Append(((int)c).ToString("x4", CultureInfo.InvariantCulture)),
            };
        }

        return quoted.Append('"').ToString();
    }

    /// <summary>The text of a str, or null where its bytes are not UTF-8.</summary>
    public static string? AsText(StrConstant str)
    {
        var text = str.ToText();
        return StrConstant.FromText(text) == str ? text : null;
    }

    /// <summary>An expression of type <c>ReadOnlySpan&lt;byte&gt;</c>.</summary>
    public static string Bytes(StrConstant str)
    {
        if (AsText(str) is { } text)
        {
            return Quote(text) + "u8";
        }

        var bytes = str.Bytes.Select(b => "0x" + ((int)b).ToString("x2", CultureInfo.InvariantCulture));
        return $"[{string.Join(", ", bytes)}]";
    }

    /// <summary>One line of XML text.</summary>
    public static string Xml(string text)
    {
        var visible = text.Select((c, i) => IsUnsafe(c) || IsLoneSurrogate(text, i) ? ' ' : c);
        return new string([.. visible]).Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");
    }

    private static bool IsLoneSurrogate(string text, int i)
    {
        var endsPair = i > 0 && char.IsSurrogatePair(text, i - 1);
        return char.IsSurrogate(text[i]) && !char.IsSurrogatePair(text, i) && !endsPair;
    }
}
