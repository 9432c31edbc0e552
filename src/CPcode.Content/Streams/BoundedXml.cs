using System.Xml;

namespace CPcode.Content;

internal static class BoundedXml
{
    private const int MaxDepth = 2000;

    /// <summary>
    /// A reader that owns its stream. It defines no entity, so a reference to one is
    /// damage, and nothing is expanded or fetched.
    /// </summary>
    public static XmlReader Open(Stream xml, long mostCharacters = 0) =>
        XmlReader.Create(
            new TagWatcher(xml),
            new()
            {
                CloseInput = true,
                CheckCharacters = false,
                DtdProcessing = DtdProcessing.Ignore,
                MaxCharactersInDocument = mostCharacters,
            }
        );

    /// <summary>
    /// Moves to the next node. The depth is bounded, since each level takes far more memory than its tag has bytes.
    /// </summary>
    public static bool Advance(this XmlReader xml)
    {
        if (!xml.Read())
        {
            return false;
        }

        if (xml.Depth > MaxDepth)
        {
            throw new UnreadableException(Problem.OfLimit($"The XML is nested more than {MaxDepth} levels deep."));
        }

        return true;
    }
}
