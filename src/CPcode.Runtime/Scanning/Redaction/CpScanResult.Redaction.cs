using CPcode.Scanning;

namespace CPcode;

// Redacted text looks safe, so each of these refuses where it cannot know that it is.
public sealed partial class CpScanResult
{
    private const int RedactionBlockSize = 16 * 1024;

    /// <summary>Gives the string that was scanned, with its findings hidden.</summary>
    /// <exception cref="InvalidOperationException">The result is incomplete, has a finding without a position, or is not that of a string.</exception>
    /// <exception cref="ArgumentException">The text has another length than the one that was scanned.</exception>
    /// <exception cref="ArgumentNullException"><paramref name="text"/> is null.</exception>
    /// <exception cref="ArgumentOutOfRangeException">There is no such style.</exception>
    public string Redact(string text, CpRedaction style)
    {
        ArgumentNullException.ThrowIfNull(text);
        var cuts = PlanCuts(OffsetUnit.Chars, style, out var length);
        return text.Length == length ? StringRedactor.Redact(text, cuts) : throw AnotherText(nameof(text));
    }

    /// <summary>Gives the bytes that were scanned, with their findings hidden.</summary>
    /// <exception cref="InvalidOperationException">The result is incomplete, has a finding without a position, or is not that of bytes or a stream.</exception>
    /// <exception cref="ArgumentException">The text has another length than the one that was scanned.</exception>
    /// <exception cref="ArgumentOutOfRangeException">There is no such style.</exception>
    public byte[] Redact(ReadOnlySpan<byte> utf8, CpRedaction style)
    {
        var cuts = PlanCuts(OffsetUnit.Bytes, style, out var length);
        return utf8.Length == length ? new Utf8Redactor(cuts).Redact(utf8).ToArray() : throw AnotherText(nameof(utf8));
    }

    /// <summary>Copies the bytes that were scanned from one stream to another, with their findings hidden. Both stay open.</summary>
    /// <exception cref="InvalidOperationException">The result is incomplete, has a finding without a position, or is not that of bytes or a stream.</exception>
    /// <exception cref="ArgumentException">
    /// The source cannot be read, or the destination cannot be written.
    /// Or the source has another length than the text that was scanned. If it cannot seek, that shows only at its end: discard the output.
    /// </exception>
    /// <exception cref="ArgumentNullException">A stream is null.</exception>
    /// <exception cref="ArgumentOutOfRangeException">There is no such style.</exception>
    public void Redact(Stream source, Stream destination, CpRedaction style)
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(destination);
        if (!source.CanRead || !destination.CanWrite)
        {
            throw source.CanRead
                ? new ArgumentException("The stream must be open and writable.", nameof(destination))
                : new ArgumentException("The stream must be open and readable.", nameof(source));
        }

        var redactor = new Utf8Redactor(PlanCuts(OffsetUnit.Bytes, style, out var length));
        if (source.CanSeek && source.Length - source.Position != length)
        {
            throw AnotherText(nameof(source));
        }

        var block = new byte[RedactionBlockSize];
        int count;
        while ((count = source.Read(block)) > 0 && redactor.Position + count <= length)
        {
            destination.Write(redactor.Redact(block.AsSpan(0, count)));
        }

        if (redactor.Position + count != length)
        {
            throw AnotherText(nameof(source));
        }
    }

    private static ArgumentException AnotherText(string parameterName) =>
        new(
            "This is not the text that was scanned, since its length differs. A stream must be back where its scan began.",
            parameterName
        );

    private List<Cut> PlanCuts(OffsetUnit unit, CpRedaction style, out long length)
    {
        if (!Enum.IsDefined(style))
        {
            throw new ArgumentOutOfRangeException(nameof(style), style, "There is no such style of redaction.");
        }

        length = _scanned?.Length ?? 0;
        return ObstacleToRedaction(unit) is { } obstacle
            ? throw new InvalidOperationException($"The text cannot be redacted safely. {obstacle}")
            : Cut.Plan(Findings, style);
    }

    private string? ObstacleToRedaction(OffsetUnit unit) =>
        _scanned?.Unit switch
        {
            null => "This is the result of a message. Scan the one text that you want to redact.",
            OffsetUnit.Chars when unit != OffsetUnit.Chars => "A string was scanned, so pass that string.",
            OffsetUnit.Bytes when unit != OffsetUnit.Bytes => "Bytes were scanned, so pass those bytes.",
            _ when !IsComplete => $"The scan is incomplete: {Problems[0]}",
            _ when Findings.FirstOrDefault(finding => finding.Length == 0) is { } finding =>
                $"The rule {finding.Rule} matched it as a whole, with no position to hide.",
            _ => null,
        };
}
