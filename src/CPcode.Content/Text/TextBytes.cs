using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using CPcode.Scanning;

namespace CPcode.Content;

/// <summary>
/// Turns bytes into text, by what they or their owner declare. Nothing is guessed, since a wrong guess hides values.
/// </summary>
internal static partial class TextBytes
{
    private const int Utf7 = 65000;
    private const int Hz = 52936;
    private const int FirstIso2022 = 50220;
    private const int LastIso2022 = 50229;

    /// <summary>The UTF-16 or UTF-32 that a byte-order mark names, or null.</summary>
    public static Encoding? MarkedEncoding(ReadOnlySpan<byte> head) =>
        head switch
        {
            _ when FileSignatures.HasUtf32Mark(head) => new UTF32Encoding(head[0] != 0xFF, byteOrderMark: true),
            _ when FileSignatures.HasUtf16Mark(head) => new UnicodeEncoding(head[0] != 0xFF, byteOrderMark: true),
            _ => null,
        };

    /// <summary>The charset that XML, HTML, CSS or a script names at its start, or null.</summary>
    public static Encoding? DeclaredIn(ReadOnlySpan<byte> head) =>
        CodePages.Named(Declaration().Match(Encoding.Latin1.GetString(head)).Groups[1].Value);

    /// <summary>
    /// The encoding of a whole text that would otherwise pass for UTF-8, as UTF-16 and ISO-2022 do, or null.
    /// </summary>
    public static Encoding? WholeEncoding(ReadOnlySpan<byte> head, Encoding? declared) =>
        MarkedEncoding(head)
        ?? declared switch
        {
            UnicodeEncoding when head.Contains((byte)0) => new UnicodeEncoding(
                declared.CodePage % 2 == 1,
                byteOrderMark: false
            ),
            UTF32Encoding when head.Contains((byte)0) => new UTF32Encoding(
                declared.CodePage % 2 == 1,
                byteOrderMark: false
            ),
            { CodePage: Utf7 or Hz or (>= FirstIso2022 and <= LastIso2022) } when Ascii.IsValid(head) => declared,
            _ => null,
        };

    /// <summary>Decodes a field of Outlook or RTF, whose formats make Windows-1252 the default.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes, Encoding? declared = null) =>
        Utf8.IsValid(bytes)
            ? Encoding.UTF8.GetString(bytes)
            : Strictly(declared, bytes) ?? CodePages.Default.GetString(bytes);

    /// <summary>
    /// Null if the bytes are not valid in a code page. A wrong one would swallow the
    /// digit after a byte that it does not know.
    /// </summary>
    public static string? Strictly(Encoding? codePage, ReadOnlySpan<byte> bytes)
    {
        // EBCDIC has control codes where ASCII has its digits.
        var hasAsciiDigits = bytes.ContainsAnyInRange((byte)'0', (byte)'9');
        if (codePage is null or UnicodeEncoding or UTF32Encoding || (hasAsciiDigits && IsEbcdic(codePage)))
        {
            return null;
        }

        var marking = (Encoding)codePage.Clone();
        marking.DecoderFallback = new DecoderReplacementFallback("\uFFFD");
        var text = marking.GetString(bytes);
        return text.Contains('\uFFFD') ? null : text;
    }

    public static bool IsEbcdic(Encoding encoding) => encoding.GetBytes("0") is [0xF0];

    [GeneratedRegex(
        """(?:<\?xml[^>]{1,100}?encoding|<meta[^>]{1,200}?charset|\A@charset|\A(?:#.*\n)?#.{0,20}coding)\s*[=: ]\s*["']?([\w-]+)""",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Declaration();
}
