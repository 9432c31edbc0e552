namespace CPcode.Scanning;

/// <summary>
/// Follows one kind of structure through a text that streams by. It only moves forward, is told to before text is discarded,
/// and may look <see cref="FieldFinder.Reach"/> bytes either way.
/// </summary>
internal interface IFieldTracker
{
    /// <summary>Starts another text.</summary>
    void Restart();

    /// <summary>Moves to an index of a window, which lies at <paramref name="origin"/> in the text.</summary>
    void Advance(ReadOnlySpan<byte> text, long origin, int to);

    /// <summary>Adds the fields around a hit, at whose start it is.</summary>
    void Describe(ReadOnlySpan<byte> text, long origin, int start, int end, FieldList fields);

    /// <summary>Shows the names that it has kept of earlier text.</summary>
    void ReportHeld(ActiveRules active);
}
