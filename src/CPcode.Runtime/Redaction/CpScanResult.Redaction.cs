using CPcode.Redaction;
using CPcode.Scanning;

namespace CPcode;

// Redacted text looks safe, so each of these refuses where it cannot know that it is.
public sealed partial class CpScanResult
{
    /// <summary>Why hiding the findings would not make the text safe, or null.</summary>
    internal string? ObstacleToRedaction
    {
        get
        {
            if (!IsComplete)
            {
                return $"The scan is incomplete: {Problems[0]}";
            }

            return Findings.FirstOrDefault(finding => finding.Length == 0) is { } whole
                ? $"The rule {whole.Rule} matched it as a whole, with no position to hide."
                : null;
        }
    }

    /// <summary>Gives the string that was scanned, with its findings hidden.</summary>
    /// <exception cref="InvalidOperationException">
    /// The result is incomplete, has a finding without a position, or is not that of a string.
    /// </exception>
    /// <exception cref="ArgumentException">The text has another length than the one that was scanned.</exception>
    /// <exception cref="ArgumentNullException"><paramref name="text"/> is null.</exception>
    /// <exception cref="ArgumentOutOfRangeException">There is no such style.</exception>
    public string Redact(string text, CpRedaction style)
    {
        ArgumentNullException.ThrowIfNull(text);
        var cuts = PlanCuts(OffsetUnit.Chars, style, out var length);
        return text.Length == length
            ? new Rewriter(new(policy: null), isUtf8: false).Rewrite(text, 0, cuts)
            : throw AnotherText(nameof(text));
    }

    /// <summary>Gives the bytes that were scanned, with their findings hidden.</summary>
    /// <exception cref="InvalidOperationException">
    /// The result is incomplete, has a finding without a position, or is not that of bytes or a stream.
    /// </exception>
    /// <exception cref="ArgumentException">The text has another length than the one that was scanned.</exception>
    /// <exception cref="ArgumentOutOfRangeException">There is no such style.</exception>
    public byte[] Redact(ReadOnlySpan<byte> utf8, CpRedaction style)
    {
        var cuts = PlanCuts(OffsetUnit.Bytes, style, out var length);
        return utf8.Length == length
            ? Rewriter.RewriteBytes(utf8, cuts, new(policy: null))
            : throw AnotherText(nameof(utf8));
    }

    private static ArgumentException AnotherText(string parameterName) =>
        new("This is not the text that was scanned, since its length differs.", parameterName);

    private List<Cut> PlanCuts(OffsetUnit unit, CpRedaction style, out long length)
    {
        if (style is not (CpRedaction.Mask or CpRedaction.KeepLastFour or CpRedaction.RuleName))
        {
            throw new ArgumentOutOfRangeException(
                nameof(style),
                style,
                "There is no such style here. A CpRedactor has more."
            );
        }

        length = _scanned?.Length ?? 0;
        return ObstacleFor(unit) is { } obstacle
            ? throw new InvalidOperationException($"The text cannot be redacted safely. {obstacle}")
            : Cut.Plan(Findings.Select(finding => Cut.Of(finding, style)));
    }

    private string? ObstacleFor(OffsetUnit unit) =>
        _scanned?.Unit switch
        {
            null => "This is the result of a message. Scan the one text that you want to redact.",
            OffsetUnit.Chars when unit != OffsetUnit.Chars => "A string was scanned, so pass that string.",
            OffsetUnit.Bytes when unit != OffsetUnit.Bytes => "Bytes were scanned, so pass those bytes.",
            _ => ObstacleToRedaction,
        };
}
