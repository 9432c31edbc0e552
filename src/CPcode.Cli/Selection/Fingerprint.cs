using System.Security.Cryptography;
using System.Text;
using CPcode.Scanning;

namespace CPcode.Cli.Selection;

/// <summary>
/// A few hexadecimal digits of a value's hash, which very many values share. Nothing but the value goes into the hash:
/// with a path in it, each file that holds the value would give away further bits.
/// </summary>
internal static class Fingerprint
{
    public const int BaselineDigits = 4;

    /// <summary>SARIF has fewer, since it also shows the end of a long value.</summary>
    public const int SarifDigits = 2;

    /// <summary>The whole hash, which must never be written out.</summary>
    public const int AllDigits = 2 * SHA256.HashSizeInBytes;

    public static string Of(CpFinding finding, int digits) =>
        digits == 0 ? "" : Hash(CanonicalValue.Of(finding))[..digits];

    public static string Hash(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));
}
