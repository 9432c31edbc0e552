using System.Security.Cryptography;
using System.Text;
using CPcode.Scanning;

namespace CPcode.Cli.Selection;

/// <summary>
/// A few bits of a value's hash, which very many values share. Nothing but the value goes into the hash:
/// with a path in it, each file that holds the value would give away further bits.
/// </summary>
internal static class Fingerprint
{
    /// <summary>16 bits, in hexadecimal.</summary>
    public static string ForBaseline(CpFinding finding) => Whole(finding)[..4];

    /// <summary>The first 8 of those bits. SARIF has fewer, since it also shows the end of a long value.</summary>
    public static string ForSarif(CpFinding finding) => Whole(finding)[..2];

    /// <summary>The whole hash, which must never be written out.</summary>
    public static string Whole(CpFinding finding) => Hash(CanonicalValue.Of(finding));

    public static string Hash(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));
}
