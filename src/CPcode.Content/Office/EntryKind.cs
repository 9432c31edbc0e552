namespace CPcode.Content.Office;

internal enum EntryKind
{
    /// <summary>XML with text of its own.</summary>
    Markup,

    /// <summary>XML that mostly repeats other entries, such as a chart's cache of cells.</summary>
    Copy,
    Worksheet,
    SharedStrings,
    Relationships,

    /// <summary>Power Query's packed queries.</summary>
    Queries,

    /// <summary>A file of any format, known by its content.</summary>
    File,

    /// <summary>The room that a removed part left.</summary>
    Padding,
    Skipped,
    Unreadable,
}
