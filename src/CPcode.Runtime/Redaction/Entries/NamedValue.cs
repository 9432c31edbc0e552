namespace CPcode.Redaction;

/// <summary>One text among <see cref="NamedValues"/>, with what is to be hidden in it.</summary>
internal sealed class NamedValue(string text)
{
    public string Text { get; } = text;

    /// <summary>The redacted text, once <see cref="NamedValues.Redact"/> has run.</summary>
    public string Safe { get; set; } = text;

    public bool IsChanged => Safe != Text;

    public bool IsWithheld { get; set; }

    public List<Cut> Cuts { get; } = [];

    /// <summary>Takes the cuts of a scanned text that reach into a stretch of this one.</summary>
    /// <param name="cuts">The cuts, or null where that text must be withheld.</param>
    /// <param name="origin">Where the stretch starts in the scanned text.</param>
    /// <param name="stretch">Where it lies in this one.</param>
    public void Take(Cut[]? cuts, int origin, Range stretch)
    {
        IsWithheld |= cuts is null;
        var (start, length) = stretch.GetOffsetAndLength(Text.Length);
        foreach (var cut in cuts ?? [])
        {
            var (from, to) = (Math.Max(0, cut.Start - origin), Math.Min(length, cut.End - origin));
            if (from < to)
            {
                Cuts.Add(cut with { Start = start + from, End = start + to });
            }
        }
    }
}
