using System.Buffers;
using System.Net;

namespace CPcode.Redaction;

/// <summary>Fits cuts to the JSON, markup or table that they lie in, so that it stays valid. It reads one document, in blocks.</summary>
internal sealed class CutSplitter(int depth = 0)
{
    private const int DeepestJson = 8;

    // The mark as a char, and as the bytes of UTF-8.
    private const string BlanksAndByteOrderMarks = " \t\uFEFF\u00EF\u00BB\u00BF";

    // A password may hold what looks like a tag. What is this long is a key, and has met real ones.
    private const int ShortestAcrossTags = 100;

    private static readonly SearchValues<char> InBase64 = SearchValues.Create(
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"
    );

    private readonly JsonSegments _json = new();
    private string? _heading;
    private int _headingEnd;

    /// <summary>The pieces to replace, in order.</summary>
    /// <param name="text">The next block.</param>
    /// <param name="cuts">Its cuts, as pieces that are in order and do not overlap.</param>
    public List<Piece> Split(string text, List<Piece> cuts)
    {
        _headingEnd = _heading is null ? text.EndOfLine(0) : 0;
        _heading ??= text[.._headingEnd];
        var segments = _json.Read(text);
        var parts = new List<(Segment? Json, Piece Piece)>();
        var first = 0;
        foreach (var cut in cuts)
        {
            while (first < segments.Count && segments[first].End <= cut.Start)
            {
                first++;
            }

            var touched = segments.Skip(first).TakeWhile(segment => segment.Start < cut.End).ToList();
            if (touched is [{ Kind: not SegmentKind.Plain }, ..])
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

    /// <summary>A secret that ends in the field that it starts in runs through records, and their other fields are no part of it.</summary>
    private static List<Segment> ToHide(string text, List<Segment> touched, Piece cut)
    {
        var filled = touched.FindAll(segment => !Content(segment).IsWhiteSpace());
        if (filled.Count < 2)
        {
            return filled;
        }

        var field = filled[0].Field;
        var runsThroughRecords = filled[^1].Field == field;
        return filled.FindAll(segment =>
        {
            var isValue = segment.Kind != SegmentKind.JsonKey && (!runsThroughRecords || segment.Field == field);
            return isValue || segment == filled[0] || segment == filled[^1] || HoldsKeyMaterial(Content(segment));
        });

        ReadOnlySpan<char> Content(Segment segment) =>
            text.AsSpan(Math.Max(cut.Start, segment.Start)..Math.Min(cut.End, segment.End));
    }

    private static bool HoldsKeyMaterial(ReadOnlySpan<char> text)
    {
        const int ShortestLine = 24;
        while (!text.IsEmpty)
        {
            var run = text[..text.EndOfRun(0, InBase64)];
            if (run.Length >= ShortestLine && run.ContainsAnyInRange('A', 'Z') && run.ContainsAnyInRange('a', 'z'))
            {
                return true;
            }

            text = text[Math.Min(run.Length + 1, text.Length)..];
        }

        return false;
    }

    /// <summary>Takes in the rest of a character reference that a cut ends in.</summary>
    private static Piece WithWholeReference(string text, Piece cut)
    {
        const int LongestReference = 10;
        var tail = text.AsSpan(Math.Max(cut.Start, cut.End - LongestReference)..cut.End);
        var mark = tail.LastIndexOf('&');
        if (mark < 0)
        {
            return cut;
        }

        var start = cut.End - tail.Length + mark;
        var rest = text.AsSpan(start, Math.Min(LongestReference, text.Length - start));
        var reference = rest[..(rest.IndexOf(';') + 1)].ToString();
        var isReference = WebUtility.HtmlDecode(reference) != reference;
        return isReference ? cut with { End = Math.Max(cut.End, start + reference.Length) } : cut;
    }

    private IEnumerable<Piece> SplitOutsideJson(string text, Piece cut)
    {
        var hidden = text.AsSpan(cut.Start..cut.End);
        var isMarkup = _heading.AsSpan().TrimStart(BlanksAndByteOrderMarks) is ['<', ..];
        var isBelowHeading = cut.Start > _headingEnd || _headingEnd == 0;
        var mayCrossTags =
            cut.Cut!.SpansTags
            || hidden.Length >= ShortestAcrossTags
            || hidden.Contains("</", StringComparison.Ordinal);
        List<Segment>? segments = null;
        if (hidden.ContainsAny("<>\"'") && (mayCrossTags || isMarkup))
        {
            segments = MarkupSegments.Around(text, cut.Start, cut.End);
            segments.RemoveAll(segment => cut.Cut.SpansTags && segment.Kind == SegmentKind.Attribute);
            segments = KeepIfCrossed(segments, cut, needsAttribute: !mayCrossTags);
        }

        if (segments is null && hidden.ContainsAny(CellSegments.Separators + "\n\""))
        {
            segments = CellSegments.Around(text, cut.Start, cut.End, isBelowHeading ? _heading! : "");
        }

        var isTable = isBelowHeading && _heading.AsSpan().ContainsAny(CellSegments.Separators);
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

    private IEnumerable<Piece> FitToJson(string text, Segment? segment, List<Piece> pieces)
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
