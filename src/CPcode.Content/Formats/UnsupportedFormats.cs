using System.Text;
using CPcode.Scanning;

namespace CPcode.Content;

/// <summary>Formats that may hold text but have no reader.</summary>
internal static class UnsupportedFormats
{
    public static readonly Problem Pgp = Problem.Encrypted("The content is encrypted with PGP.");

    private const int LongestSignature = 16;

    /// <summary>A mail may have an encrypted message anywhere in its text.</summary>
    public static Problem? PgpProblemIn(string text) =>
        text.Contains("-----BEGIN PGP MESSAGE-----", StringComparison.Ordinal) ? Pgp : null;

    public static bool Includes(ReadOnlySpan<byte> head) => ProblemOf(head) is not null;

    /// <summary>A format that is written as text, such as PostScript, shows much of its content as it is.</summary>
    public static IEnumerable<CpPart> Read(Input input, ReadContext context)
    {
        var head = input.Head;
        var isText = Ascii.IsValid(head[..Math.Min(head.Length, LongestSignature)]) && !BinaryData.IsIn(head);
        CpPart[] problem = [context.Unreadable("", ProblemOf(head)!)];
        return isText ? problem.Concat(PlainText.Read(input, context)) : problem;
    }

    private static bool IsPgp(ReadOnlySpan<byte> head) =>
        head.TrimStart(" \r\n"u8).StartsWith("-----BEGIN PGP MESSAGE-----"u8);

    private static Problem Unsupported(string name) => $"The file is {name}, which is not supported.";

    private static Problem Encrypted(string name) => Unsupported(name) with { Kind = CpProblemKind.Encrypted };

    private static Problem? ProblemOf(ReadOnlySpan<byte> head) =>
        head switch
        {
            [0x4D, 0x53, 0x43, 0x46, 0, 0, ..] => Unsupported("a cabinet archive"),
            [0x04, 0x22, 0x4D, 0x18, ..] => Unsupported("LZ4 data"),
            [0x1F, 0x9D, ..] => Unsupported("Unix compress data"),
            [0x50, 0x41, 0x52, 0x45, ..] when BinaryData.IsIn(head) => Encrypted("an encrypted Parquet table"),
            [0x21, 0x42, 0x44, 0x4E, ..] when BinaryData.IsIn(head) => Unsupported("an Outlook mailbox (.pst)"),
            [0, 1, 0, 0, .. var rest] when rest.StartsWith("Standard "u8) => Unsupported("an Access database"),
            _ when head.StartsWith(FileSignatures.OpenSsl) => Encrypted("data that OpenSSL has encrypted"),
            _ when head.StartsWith("age-encryption.org/v1\n"u8) => Encrypted("data that age has encrypted"),
            _ when head.StartsWith("-----BEGIN AGE ENCRYPTED FILE"u8) => Encrypted("data that age has encrypted"),
            _ when head.StartsWith("$ANSIBLE_VAULT;"u8) => Encrypted("data that Ansible has encrypted"),
            _ when head.StartsWith("%!PS"u8) => Unsupported("a PostScript document"),
            _ when IsPgp(head) => Pgp,
            _ => null,
        };
}
