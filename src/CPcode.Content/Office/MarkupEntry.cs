namespace CPcode.Content.Office;

/// <summary>Reads an entry that is all markup.</summary>
internal static class MarkupEntry
{
    /// <summary>Gives what was read before any damage, and then throws.</summary>
    public static IEnumerable<PlacedText> Read(OfficeEntry entry)
    {
        var markup = new MarkupText();
        Problem? problem = null;
        using (var xml = entry.OpenXml())
        {
            try
            {
                markup.Walk(xml);
            }
            catch (Exception exception) when (OfficeEntry.IsDamage(exception))
            {
                problem = OfficeEntry.ProblemOf(exception);
            }
        }

        foreach (var text in markup.Finish(entry.Place))
        {
            yield return text;
        }

        if (problem is not null)
        {
            throw new UnreadableException(problem);
        }
    }
}
