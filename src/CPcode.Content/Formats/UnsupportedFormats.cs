using System.Text;
using CPcode.Scanning;

namespace CPcode.Content;

/// <summary>Formats that may hold text but have no reader.</summary>
internal static class UnsupportedFormats
{
    public const string PgpReason = "The content is encrypted with PGP.";

    private const int LongestSignature = 16;

    /// <summary>A mail may have an encrypted message anywhere in its text.</summary>
    public static string? PgpProblemIn(string text) =>
        text.Contains("-----BEGIN PGP MESSAGE-----", StringComparison.Ordinal) ? PgpReason : null;

    public static bool Includes(ReadOnlySpan<byte> head) => IsPgp(head) || NameOf(head) is not null;

    /// <summary>A format that is written as text, such as PostScript, shows much of its content as it is.</summary>
    public static IEnumerable<CpPart> Read(Input input, ReadContext context)
    {
        var head = input.Head;
        var reason = IsPgp(head) ? PgpReason : $"The file is {NameOf(head)}, which is not supported.";
        var isText = Ascii.IsValid(head[..Math.Min(head.Length, LongestSignature)]) && !BinaryData.IsIn(head);
        CpPart[] problem = [context.Unreadable("", reason)];
        return isText ? problem.Concat(PlainText.Read(input, context)) : problem;
    }

    private static bool IsPgp(ReadOnlySpan<byte> head) =>
        head.TrimStart(" \r\n"u8).StartsWith("-----BEGIN PGP MESSAGE-----"u8);

    private static string? NameOf(ReadOnlySpan<byte> head) =>
        head switch
        {
            [0x4D, 0x53, 0x43, 0x46, 0, 0, ..] => "a cabinet archive",
            [0x04, 0x22, 0x4D, 0x18, ..] => "LZ4 data",

            [0x1F, 0x9D, ..] => "Unix compress data",
            [0x50, 0x41, 0x52, 0x45, ..] when BinaryData.IsIn(head) => "an encrypted Parquet table",
            [0x21, 0x42, 0x44, 0x4E, ..] when BinaryData.IsIn(head) => "an Outlook mailbox (.pst)",
            [0, 1, 0, 0, .. var rest] when rest.StartsWith("Standard "u8) => "an Access database",
            _ when head.StartsWith(FileSignatures.OpenSsl) => "data that OpenSSL has encrypted",
            _ when head.StartsWith("age-encryption.org/v1\n"u8) => "data that age has encrypted",
            _ when head.StartsWith("-----BEGIN AGE ENCRYPTED FILE"u8) => "data that age has encrypted",
            _ when head.StartsWith("$ANSIBLE_VAULT;"u8) => "data that Ansible has encrypted",
            _ when head.StartsWith("%!PS"u8) => "a PostScript document",
            _ => null,
        };
}
