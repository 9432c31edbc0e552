using System.Buffers;
using CPcode.Patterns;

namespace CPcode.Scanning;

/// <summary>What the bytes beside a hit make of it, from the best to the worst.</summary>
internal enum Edge
{
    Whole,

    /// <summary>It may be a piece of a code, so it needs a label.</summary>
    Doubtful,

    /// <summary>It is a step of a path, so its label must stand right beside it or in that path.</summary>
    InPath,

    /// <summary>It is written onto a word, so its label must stand right beside it.</summary>
    TouchesWord,

    Piece,
}

/// <summary>Applies a rule's <c>DLP_EDGES</c>.</summary>
internal static class Edges
{
    private static readonly SearchValues<byte> BeforePath = SearchValues.Create(" \t\r\n(\"'"u8);

    private const int Surroundings = 48;

    public static Edge Of(string kind, ReadOnlySpan<byte> text, Hit hit) =>
        kind switch
        {
            "" => Edge.Whole,
            EdgeKinds.Number => NumberEdges.Of(text, hit),
            _ => IsWholeToken(text, hit) ? Edge.Whole : Edge.Piece,
        };

    /// <summary>Whether a value follows <c>=</c>, <c>:</c> or <c>=&gt;</c>, and perhaps spaces and a quote.</summary>
    public static bool IsAssigned(ReadOnlySpan<byte> text, int start)
    {
        var before = text[..text.SkipBack(text.SkipBack(start, 1, Chars.Quote), Names.Longest, Chars.Blank)];
        return before is [.., (byte)'=' or (byte)':'] || before.EndsWith("=>"u8);
    }

    /// <summary>The path or URL that leads up to an index.</summary>
    public static ReadOnlySpan<byte> PathBefore(ReadOnlySpan<byte> text, int start)
    {
        var before = text.Before(start, RuleRunner.ContextLength);
        return before[(before.LastIndexOfAny(BeforePath) + 1)..];
    }

    /// <summary>Whether a token is neither part of a word nor a piece of a longer run of base64.</summary>
    private static bool IsWholeToken(ReadOnlySpan<byte> text, Hit hit)
    {
        var before = text[..hit.Start];
        var followsQuotedPrintable = before.EndsWith("=3D"u8) || before.EndsWith("=20"u8);
        var followsWord = char.IsAsciiLetterOrDigit(text.At(hit.Start - 1)) && !followsQuotedPrintable;
        if (followsWord || char.IsAsciiLetterOrDigit(text.At(hit.End)))
        {
            return false;
        }

        var start = followsQuotedPrintable ? hit.Start : text.SkipBack(hit.Start, Surroundings, Chars.AnyBase64);
        var end = text.Skip(hit.End, Surroundings, Chars.AnyBase64);
        Span<byte> around = stackalloc byte[hit.Start - start + end - hit.End];
        text[start..hit.Start].CopyTo(around);
        text[hit.End..end].CopyTo(around[(hit.Start - start)..]);
        return !Base64Runs.IsNoise(around);
    }
}
