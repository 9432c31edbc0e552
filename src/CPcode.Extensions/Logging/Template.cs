using System.Globalization;
using System.Text;

namespace CPcode.Extensions.Logging;

/// <summary>A stretch of a message.</summary>
/// <param name="Text">As the message shows it.</param>
/// <param name="Property">The index of the property that it shows, or -1 for the template's own words.</param>
/// <param name="Hole">How the template writes that property.</param>
internal sealed record TemplatePart(string Text, int Property = -1, string Hole = "");

/// <summary>Tells which stretch of a message came from which property.</summary>
internal static class Template
{
    /// <summary>The parts, or null where a hole has no property or an invalid format.</summary>
    public static List<TemplatePart>? Split(string template, IReadOnlyList<KeyValuePair<string, object?>> properties)
    {
        // Without arguments a text is no template, and its braces stand for themselves.
        if (properties.Count == 1)
        {
            return [new(template, Hole: template)];
        }

        List<TemplatePart> parts = [];
        var words = new StringBuilder();
        for (var index = 0; index < template.Length; index++)
        {
            var isDoubled = template.AsSpan(index) is ['{', '{', ..] or ['}', '}', ..];
            var close = template[index] == '{' && !isDoubled ? template.IndexOf('}', index) : -1;
            if (close < 0)
            {
                words.Append(template[index]);
                index += isDoubled ? 1 : 0;
                continue;
            }

            if (Fill(template[index..(close + 1)], properties, position: parts.Count / 2) is not { } hole)
            {
                return null;
            }

            parts.AddRange(new TemplatePart(words.ToString()), hole);
            words.Clear();
            index = close;
        }

        return [.. parts, new(words.ToString())];
    }

    /// <summary>The template again, with other words.</summary>
    public static string Join(List<TemplatePart> parts, string[] texts)
    {
        var isPlainText = parts is [{ Property: < 0, Hole.Length: > 0 }];
        return isPlainText ? texts[0] : string.Concat(parts.Zip(texts, SourceOf));
    }

    private static string SourceOf(TemplatePart part, string text) =>
        part.Property >= 0 ? part.Hole : text.Replace("{", "{{").Replace("}", "}}");

    private static TemplatePart? Fill(
        string hole,
        IReadOnlyList<KeyValuePair<string, object?>> properties,
        int position
    )
    {
        var nameEnd = hole.AsSpan().IndexOfAny(",:}");
        var named = Enumerable
            .Range(0, properties.Count)
            .Where(index => IsNamed(properties[index].Key, hole[1..nameEnd]))
            .ToList();
        if (named.Count == 0)
        {
            return null;
        }

        // Extension methods fill the holes in order, and generated methods by name.
        var property = named.Contains(position) ? position : named[0];
        var value = properties[property].Value;
        try
        {
            var shown = value is IFormattable ? value : LoggedValues.TextOf(value);
            return new(string.Format(CultureInfo.InvariantCulture, "{0" + hole[nameEnd..], shown), property, hole);
        }
        catch (FormatException)
        {
            return null;
        }
    }

    private static bool IsNamed(string key, string name) =>
        key.TrimStart('@').Equals(name.TrimStart('@'), StringComparison.OrdinalIgnoreCase);
}
