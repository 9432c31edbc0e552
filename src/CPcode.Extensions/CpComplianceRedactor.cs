using Microsoft.Extensions.Compliance.Redaction;

namespace CPcode.Extensions;

/// <summary>
/// A <see cref="Redactor"/> that hides what the rules find in a classified value, and leaves the rest of it.
/// </summary>
/// <param name="redactor">The registered redactor.</param>
public sealed class CpComplianceRedactor(CpRedactor redactor) : Redactor
{
    /// <inheritdoc/>
    public override string Redact(string? source) => redactor.Redact(source ?? "");

    /// <inheritdoc/>
    public override int GetRedactedLength(ReadOnlySpan<char> input) => redactor.Redact(input.ToString()).Length;

    /// <inheritdoc/>
    public override int Redact(ReadOnlySpan<char> source, Span<char> destination)
    {
        // The options may have changed since the length was asked for.
        var redacted = redactor.Redact(source.ToString());
        var length = Math.Min(redacted.Length, destination.Length);
        redacted.AsSpan(0, length).CopyTo(destination);
        return length;
    }
}
