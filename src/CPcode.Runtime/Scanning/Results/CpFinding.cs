using System.Diagnostics;
using System.Text;
using CPcode.Scanning;

namespace CPcode;

/// <summary>
/// An accepted hit of a rule that matched. A rule that matches by <c>run</c> alone
/// has one finding, with no text or position.
/// </summary>
public sealed class CpFinding
{
    // Four characters of anything shorter would give away much of the value.
    private const int MinLengthToShowEnd = 12;
    private const int MaxMaskLength = 28;

    private FilePlace? _inFile;

    internal CpFinding(CpRule rule, int confidence, long partIndex) =>
        (Rule, Confidence, PartIndex) = (rule, confidence, partIndex);

    /// <summary>The rule that found it.</summary>
    public CpRule Rule { get; private set; }

    /// <summary>The rule's severity.</summary>
    public CpSeverity Severity => Rule.Severity;

    /// <summary>
    /// From 1 to 100, as <c>set_confidence</c> said. By default 100, or 80 where a rule has labels and none reached it.
    /// </summary>
    public int Confidence { get; internal set; }

    /// <summary>The name of its part, with the finer place if the part gives one. Empty for a single text.</summary>
    public string Part { get; private set; } = "";

    /// <summary>
    /// Where it starts in its part as that came: in chars for a string, and in bytes otherwise,
    /// also in a file of HTML, iCalendar or vCard.
    /// </summary>
    public long Offset => _inFile?.Offset ?? Excerpt.Offset;

    /// <summary>Its length, in the unit of <see cref="Offset"/>. 0 if it has no position.</summary>
    public long Length => _inFile?.Length ?? Excerpt.Length;

    /// <summary>Its first line, from 1, where LF, CRLF and CR end lines. 0 if it has no position.</summary>
    public long Line => _inFile?.Line ?? Excerpt.Line;

    /// <summary>Its column in that line, from 1, in UTF-16 units. 0 if it has no position.</summary>
    public long Column => _inFile?.Column ?? Excerpt.Column;

    /// <summary>The sensitive text as it came. Keep it out of logs.</summary>
    [DebuggerBrowsable(DebuggerBrowsableState.Never)]
    public string Text => Excerpt.Text;

    /// <summary>
    /// Asterisks, followed by the last four characters if the finding has twelve or
    /// more, is no secret and is not in base64.
    /// </summary>
    public string MaskedText
    {
        get
        {
            var hasEnd =
                Excerpt.Characters >= MinLengthToShowEnd && Excerpt.EndOffset < Excerpt.Offset + Excerpt.Length;
            var isSecret = Rule.FindsSecrets || Rule.Name == NamedFields.HiddenRule;
            var shown = hasEnd && !isSecret ? Excerpt.EndCharacters : 0;
            var start = Text.Length;
            for (var i = 0; i < shown; i++)
            {
                Rune.DecodeLastFromUtf16(Text.AsSpan(0, start), out _, out var size);
                start -= size;
            }

            return string.Concat(
                new string('*', Math.Min(Excerpt.Characters - shown, MaxMaskLength)),
                Text.AsSpan(start)
            );
        }
    }

    /// <summary>For a passage of an indexed document, that document's name. Otherwise null.</summary>
    public string? Document { get; internal init; }

    /// <summary>The value, where it was found in decoded text.</summary>
    [DebuggerBrowsable(DebuggerBrowsableState.Never)]
    internal string? Decoded { get; set; }

    /// <summary>How its field is written, if it is the whole value of one, and is not in base64.</summary>
    internal Spelling? Spelling { get; set; }

    /// <summary>
    /// Whether a label has set it aside, so that it is only reported because the options ask for that.
    /// </summary>
    internal bool IsSetAside { get; set; }

    /// <summary>Whether it only goes with the primary value of an indexed record, and is no hit of its own.</summary>
    internal bool IsFurtherField { get; set; }

    /// <summary>Known only if some rule may ask what is near it.</summary>
    internal Whereabouts? Whereabouts { get; init; }

    /// <summary>The place of its part in the message.</summary>
    internal long PartIndex { get; }

    [DebuggerBrowsable(DebuggerBrowsableState.Never)]
    internal Excerpt Excerpt { get; private set; } = Excerpt.None;

    /// <summary>The rule and the place, with nothing of the text.</summary>
    public override string ToString()
    {
        var part = Part.Length > 0 ? $" in {Part}" : "";
        var position = Line > 0 ? $" at line {Line}, column {Column}" : "";
        return $"{Rule}{part}{position}";
    }

    /// <summary>The same place and text, as a finding of a rule that uses this one's.</summary>
    internal CpFinding CopyFor(CpRule rule)
    {
        var copy = (CpFinding)MemberwiseClone();
        copy.Rule = rule;
        return copy;
    }

    /// <summary>Sets its place, which may grow until the part ends.</summary>
    internal void Move(Excerpt excerpt, CpPart part)
    {
        (Excerpt, Part) = (excerpt, part.LocationOf(excerpt.Offset));
        _inFile = part.PlaceInFile?.Invoke((int)excerpt.Offset..(int)(excerpt.Offset + excerpt.Length));
    }
}
