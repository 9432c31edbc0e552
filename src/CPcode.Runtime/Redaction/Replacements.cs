using System.Security.Cryptography;
using System.Text;
using CPcode.Scanning;

namespace CPcode.Redaction;

/// <summary>Makes the text that takes a cut's place, for one document.</summary>
/// <param name="policy">The options, or null for the styles that need none.</param>
/// <param name="placeholders">A conversation's placeholders, or null to number them within the document.</param>
internal sealed class Replacements(RedactionPolicy? policy, Placeholders? placeholders = null)
{
    private const int HashBytes = 8;

    private readonly Placeholders? _placeholders = placeholders
        ?? (policy is { UsesPlaceholders: true } ? new(tag: "") : null);

    /// <summary>Four bits to a letter. Digits could spell something that a rule finds.</summary>
    public static string ToLetters(ReadOnlySpan<byte> bytes) =>
        string.Concat(bytes.ToArray().Select(value => $"{(char)('a' + (value >> 4))}{(char)('a' + (value & 15))}"));

    /// <inheritdoc cref="Placeholders.Avoid"/>
    public void Avoid(string text) => _placeholders?.Avoid(text);

    /// <param name="cut">The cut.</param>
    /// <param name="hidden">The text of this piece of it.</param>
    public string For(Cut cut, string hidden)
    {
        var finding = cut.Finding;
        switch (cut.Action)
        {
            case CpRedaction.Hash:
                var value = Encoding.UTF8.GetBytes(CanonicalValue.Of(finding));
                return $"[{finding.Rule.Name}-{ToLetters(HMACSHA256.HashData(policy!.HashKey, value).AsSpan(0, HashBytes))}]";
            case CpRedaction.Placeholder:
                return _placeholders!.For(cut, hidden);
            case CpRedaction.Custom when TryCustom(finding) is { } text:
                return text;
            default:
                return $"[{finding.Rule.Name}]";
        }
    }

    // A logger must not throw, and the exception's message may quote the value.
    private string? TryCustom(CpFinding finding)
    {
        try
        {
            return policy!.Replace!(finding);
        }
        catch (Exception)
        {
            return null;
        }
    }
}
