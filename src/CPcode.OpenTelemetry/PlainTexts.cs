using System.Diagnostics;
using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using CPcode.Scanning;

namespace CPcode.OpenTelemetry;

/// <summary>Tells which texts have no label and no hit. It remembers short ones, since most recur from span to span.</summary>
/// <remarks>A text replaces any other in its slot of the table, so threads need no lock.</remarks>
internal sealed class PlainTexts(CpScanner scanner)
{
    private const int Slots = 4096;
    private const int LongestKept = 256;

    private readonly string?[] _known = new string?[Slots];

    /// <summary>The rules that the answers hold for. A scanner gets others when the app's settings change.</summary>
    public RuleSet Rules { get; } = scanner.RuleSet;

    /// <summary>Whether a span is of the usual kind, with only names and simple tags, and all of those are plain.</summary>
    public bool Cover(Activity span)
    {
        var hasMore =
            span.StatusDescription is not null
            || span.TraceStateString is not null
            || span.EnumerateEvents().MoveNext()
            || span.EnumerateLinks().MoveNext();
        if (hasMore || !Contains(span.DisplayName) || !Contains(span.OperationName))
        {
            return false;
        }

        foreach (ref var tag in span.EnumerateTagObjects())
        {
            var text = tag.Value switch
            {
                string value => value,
                int number => number.ToString(CultureInfo.InvariantCulture),
                bool => "",
                _ => null,
            };
            if (text is null || !Contains(tag.Key) || !Contains(text))
            {
                return false;
            }
        }

        return true;
    }

    public bool Contains(string text)
    {
        if (text.Length > LongestKept)
        {
            return scanner.HasNothingToJudge(text);
        }

        var slot = SlotOf(text);
        if (text.Length == 0 || _known[slot] == text)
        {
            return true;
        }

        var isPlain = scanner.HasNothingToJudge(text);
        if (isPlain)
        {
            _known[slot] = text;
        }

        return isPlain;
    }

    /// <summary>A string's own hash code is slower, to resist collisions. Here one only costs a scan.</summary>
    private static uint SlotOf(ReadOnlySpan<char> text)
    {
        var hash = 0u;
        foreach (var fourChars in MemoryMarshal.Cast<char, ulong>(text))
        {
            hash = BitOperations.Crc32C(hash, fourChars);
        }

        foreach (var last in text[^(text.Length % 4)..])
        {
            hash = BitOperations.Crc32C(hash, last);
        }

        return hash % Slots;
    }
}
