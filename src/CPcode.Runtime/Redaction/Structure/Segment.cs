namespace CPcode.Redaction;

internal enum SegmentKind
{
    /// <summary>Text outside JSON.</summary>
    Plain,
    JsonKey,
    JsonString,

    /// <summary>A number, or a word such as <c>true</c>.</summary>
    JsonBare,
    Text,
    Attribute,
    Cell,
}

/// <summary>A stretch of a document that can change without breaking it. What lies between two is its syntax.</summary>
/// <param name="Start">Its index.</param>
/// <param name="End">The index after it.</param>
/// <param name="Kind">What it is.</param>
/// <param name="Field">What it is the value of: a key, an element, an attribute or a column.</param>
internal sealed record Segment(int Start, int End, SegmentKind Kind, string Field);
