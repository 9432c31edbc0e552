using System.Xml;

namespace CPcode.Content.Office;

/// <summary>The text that lies beside a part's main text, by kind. A kind is the last step of its place.</summary>
internal sealed class Asides
{
    public const string AltText = "alt text";
    public const string Deletions = "tracked deletions";
    public const string Details = "details";
    public const string Fallback = "fallback";
    public const string FieldCodes = "field codes";
    public const string HeaderAndFooter = "header and footer";

    private readonly OrderedDictionary<string, List<string>> _byKind = [];

    public void Add(string kind, string value)
    {
        if (!string.IsNullOrWhiteSpace(value))
        {
            _byKind.TryAdd(kind, []);
            _byKind[kind].Add(value);
        }
    }

    /// <summary>Keeps the current node if it is text, for a place where the format expects none.</summary>
    public void AddText(XmlReader xml)
    {
        if (xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
        {
            Add(Details, xml.Value);
        }
    }

    /// <summary>
    /// Moves to the next node of content. Comments and instructions can stand anywhere,
    /// even within a number, and become details.
    /// </summary>
    public bool Advance(XmlReader xml)
    {
        while (xml.Advance())
        {
            if (xml.NodeType is not (XmlNodeType.Comment or XmlNodeType.ProcessingInstruction))
            {
                return true;
            }

            Add(Details, xml.Value);
        }

        return false;
    }

    public IEnumerable<PlacedText> At(string place, string main = "") =>
        Beside(main).Select(aside => new PlacedText($"{place} > {aside.Kind}", aside.Text));

    /// <summary>
    /// What repeats neither the main text nor an earlier kind. The fallback comes
    /// last, since it is a copy of the others.
    /// </summary>
    public IEnumerable<(string Kind, string Text)> Beside(string main)
    {
        var seen = _byKind.Count > 0 ? Values(main).ToHashSet() : [];
        foreach (var (kind, values) in _byKind.OrderBy(aside => aside.Key == Fallback))
        {
            if (string.Join('\n', values.SelectMany(Values).Where(seen.Add)) is { Length: > 0 } text)
            {
                yield return (kind, text);
            }
        }
    }

    private static string[] Values(string text) =>
        text.Split(['\t', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
}
