using System.Buffers;
using CPcode.Scanning;

namespace CPcode.Redaction;

/// <summary>
/// Fits cuts to the JSON, markup or table that they lie in, so that it stays valid. It reads one document, in blocks.
/// </summary>
/// <remarks>
/// A field's value needs no fitting, since its lexer has said where it ends. But a pattern's match may run through
/// several values, as a key does in a container's log. The text has one byte for each char, since all syntax is ASCII.
/// </remarks>
internal sealed class CutSplitter(int depth = 0)
{
    private const int DeepestJson = 8;

    // A password may hold what looks like a tag. What is this long is a key, and has met real ones.
    private const int ShortestAcrossTags = 100;

    private static readonly SearchValues<byte> TableMarks = SearchValues.Create(",;\t|\n\""u8);

    private readonly JsonSegments _json = new();
    private byte[]? _heading;
    private int _headingEnd;

    /// <summary>The pieces to replace, in order.</summary>
    /// <param name="text">The next block.</param>
    /// <param name="cuts">Its cuts, as pieces that are in order and do not overlap.</param>
    public List<Piece> Split(byte[] text, List<Piece> cuts)
    {
        var lineEnd = Array.IndexOf(text, (byte)'\n') is >= 0 and var first ? first : text.Length;
        _headingEnd = _heading is null ? lineEnd : 0;
        _heading ??= text[..lineEnd];
        var segments = _json.Read(text);
        var parts = new List<(Segment? Json, Piece Piece)>();
        var next = 0;
        foreach (var cut in cuts)
        {
            while (next < segments.Count && segments[next].End <= cut.Start)
            {
                next++;
            }

            var touched = segments.Skip(next).TakeWhile(segment => segment.Start < cut.End).ToList();
            var isWithinOne = touched is [var only] && only.Start <= cut.Start && cut.End <= only.End;
            if (touched is [{ Kind: not SegmentKind.Plain }, ..] && (isWithinOne || !cut.Cut!.IsWhole))
            {
                parts.AddRange(ToHide(text, touched, cut).Select(segment => ((Segment?)segment, Clip(cut, segment))));
            }
            else
            {
                parts.AddRange(SplitOutsideJson(text, cut).Select(piece => ((Segment?)null, piece)));
            }
        }

        var pieces = parts
            .GroupBy(part => part.Json, part => part.Piece)
            .SelectMany(same => FitToJson(text, same.Key, [.. same]));
        return [.. pieces.OrderBy(piece => piece.Start)];
    }

    private static Piece Clip(Piece cut, Segment segment) =>
        cut with
        {
            Start = Math.Max(cut.Start, segment.Start),
            End = Math.Min(cut.End, segment.End),
        };

    /// <summary>
    /// A secret that ends in the field that it starts in runs through records, and
    /// their other fields are no part of it.
    /// </summary>
    private static List<Segment> ToHide(byte[] text, List<Segment> touched, Piece cut)
    {
        var filled = cut.Cut!.IsWhole
            ? touched
            : touched.FindAll(segment => Content(segment).ContainsAnyExcept(" \t\r\n"u8));
        if (filled.Count < 2)
        {
            return filled;
        }

        var field = filled[0].Field;
        var runsThroughRecords = filled[^1].Field == field && !cut.Cut.SpansTags;
        return filled.FindAll(segment =>
        {
            var isValue = segment.Kind != SegmentKind.JsonKey && (!runsThroughRecords || segment.Field == field);
            return isValue || segment == filled[0] || segment == filled[^1] || HoldsKeyMaterial(Content(segment));
        });

        ReadOnlySpan<byte> Content(Segment segment) =>
            text.AsSpan(Math.Max(cut.Start, segment.Start)..Math.Min(cut.End, segment.End));
    }

    private static bool HoldsKeyMaterial(ReadOnlySpan<byte> text)
    {
        const int ShortestLine = 24;
        while (!text.IsEmpty)
        {
            var run = text[..text.Skip(0, text.Length, Chars.Base64)];
            if (run.Length >= ShortestLine && run.HasBothCases())
            {
                return true;
            }

            text = text[Math.Min(run.Length + 1, text.Length)..];
        }

        return false;
    }

    /// <summary>Takes in the rest of a character reference that a cut ends in.</summary>
    private static Piece WithWholeReference(ReadOnlySpan<byte> text, Piece cut)
    {
        const int LongestReference = 10;
        var tail = text[cut.Start..cut.End].Before(cut.End - cut.Start, LongestReference);
        var start = cut.End - tail.Length + tail.LastIndexOf((byte)'&');
        return tail.Contains((byte)'&')
            ? cut with
            {
                End = Math.Max(cut.End, start + Escapes.At(text, start).Length),
            }
            : cut;
    }

    /// <summary>The segments, if the cut reaches beyond the one that it starts in.</summary>
    private static List<Segment>? KeepIfCrossed(List<Segment> segments, Piece cut, bool needsAttribute)
    {
        var first = segments.Find(segment => segment.End > cut.Start);
        if (first is null || (needsAttribute && first.Kind != SegmentKind.Attribute))
        {
            return null;
        }

        return first.Start <= cut.Start && first.End < cut.End ? segments : null;
    }

    private IEnumerable<Piece> SplitOutsideJson(byte[] text, Piece cut)
    {
        // A byte-order mark may come first.
        var isMarkup =
            _heading.AsSpan().At(_heading.AsSpan().Skip(0, Names.Longest, Chars.Blank | Chars.NonAscii)) == '<';
        var isBelowHeading = cut.Start > _headingEnd || _headingEnd == 0;
        var segments = cut.Cut!.IsWhole ? null : SegmentsAround(text, cut, isMarkup, isBelowHeading);
        var isTable = isBelowHeading && _heading.AsSpan().ContainsAny(",;\t|"u8);
        if (isMarkup)
        {
            cut = WithWholeReference(text, cut) with { Surroundings = Surroundings.Markup };
        }
        else
        {
            cut = cut with { Surroundings = isTable ? Surroundings.Table : Surroundings.Plain };
        }

        var touched = segments?.FindAll(segment => segment.End > cut.Start && segment.Start < cut.End) ?? [];
        return touched.Count == 0 ? [cut] : ToHide(text, touched, cut).Select(segment => Clip(cut, segment));
    }

    /// <summary>The texts of markup, or else the cells, that a cut runs through. Null if it stays within one.</summary>
    private List<Segment>? SegmentsAround(byte[] text, Piece cut, bool isMarkup, bool isBelowHeading)
    {
        ReadOnlySpan<byte> hidden = text.AsSpan(cut.Start..cut.End);
        var spansTags = cut.Cut!.SpansTags;
        var mayCrossTags = spansTags || hidden.Length >= ShortestAcrossTags || hidden.IndexOf("</"u8) >= 0;
        List<Segment>? segments = null;
        if (hidden.ContainsAny("<>\"'"u8) && (mayCrossTags || isMarkup))
        {
            segments = MarkupSegments.Around(text, cut.Start, cut.End);
            segments.RemoveAll(segment => spansTags && segment.Kind == SegmentKind.Attribute);
            segments = KeepIfCrossed(segments, cut, needsAttribute: !mayCrossTags);
        }

        var mayCrossCells = segments is null && hidden.ContainsAny(TableMarks);
        return mayCrossCells ? CellSegments.Around(text, cut.Start, cut.End, isBelowHeading ? _heading : []) : segments;
    }

    private IEnumerable<Piece> FitToJson(byte[] text, Segment? segment, List<Piece> pieces)
    {
        switch (segment?.Kind)
        {
            case SegmentKind.JsonBare:
                var quoted = pieces.Select(piece => piece with { JsonDepth = 1 });
                return [new(segment.Start, segment.Start, null), .. quoted, new(segment.End, segment.End, null)];
            case SegmentKind.JsonKey or SegmentKind.JsonString:
                // The string may hold a document of its own.
                var content = new JsonText(text, segment.Start, segment.End);
                var inner = pieces.ConvertAll(piece => Moved(piece, content.Within(piece.Start, piece.End)));
                if (depth < DeepestJson)
                {
                    inner = new CutSplitter(depth + 1).Split(content.Text, inner);
                }

                return inner.Select(piece =>
                    piece with
                    {
                        Start = content.SourceOf(piece.Start),
                        End = content.SourceOf(piece.End),
                        JsonDepth = piece.JsonDepth + 1,
                    }
                );
            default:
                return pieces;
        }

        static Piece Moved(Piece piece, (int Start, int End) to) => piece with { Start = to.Start, End = to.End };
    }
}
