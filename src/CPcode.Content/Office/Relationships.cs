using System.Xml;

namespace CPcode.Content.Office;

/// <summary>Reads the targets of a part's links, and reports the parts that it needs and the package lacks.</summary>
internal static class Relationships
{
    private static readonly HashSet<string> KindsWithText =
    [
        "officeDocument",
        "header",
        "footer",
        "footnotes",
        "endnotes",
        "comments",
        "threadedComment",
        "worksheet",
        "sharedStrings",
        "slide",
        "notesSlide",
        "chart",
        "diagramData",
        "drawing",
        "aFChunk",
        "package",
        "oleObject",
    ];

    public static IEnumerable<CpPart> Read(OfficeEntry entry, OfficePackage package, Copies copies, ReadContext context)
    {
        var folder = entry.Name[..Math.Max(0, entry.Name.LastIndexOf("_rels", StringComparison.OrdinalIgnoreCase))];
        var targets = new HashSet<string>();
        var asides = new Asides();
        using var xml = entry.OpenXml();
        while (asides.Advance(xml))
        {
            asides.AddText(xml);
            if (xml.NodeType != XmlNodeType.Element || xml["Target"] is not { } escaped)
            {
                continue;
            }

            var target = Uri.UnescapeDataString(escaped);
            if (xml["TargetMode"] == "External")
            {
                targets.Add(WithoutMailScheme(target));
                continue;
            }

            var name = Resolve(folder, target);
            var needsText =
                KindsWithText.Contains(Path.GetFileName(xml["Type"] ?? "")) && Path.GetFileName(name) != "NULL";
            if (needsText && !package.Contains(name))
            {
                yield return context.Unreadable(name, "The document refers to a part that is missing.");
            }
        }

        copies.Hold([new(entry.Place, string.Join('\n', targets)), .. asides.At(entry.Place)]);
    }

    public static string WithoutMailScheme(string target) =>
        target.StartsWith("mailto:", StringComparison.OrdinalIgnoreCase) ? target["mailto:".Length..] : target;

    public static string Resolve(string folder, string target)
    {
        var steps = new Stack<string>();
        var path = target.StartsWith('/') ? target : folder + target;
        foreach (var step in path.Split(['/', '\\'], StringSplitOptions.RemoveEmptyEntries))
        {
            if (step == "..")
            {
                steps.TryPop(out _);
            }
            else if (step != ".")
            {
                steps.Push(step);
            }
        }

        return string.Join('/', steps.Reverse());
    }
}
