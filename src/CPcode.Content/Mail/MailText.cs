using System.Text;
using System.Text.RegularExpressions;
using MimeKit;

namespace CPcode.Content.Mail;

/// <summary>Reads a mail's plain text, and the files within it: uuencoded ones, and the base64 parts of a mail that a bounce quotes.</summary>
internal static partial class MailText
{
    public static IEnumerable<CpPart> Read(string text, SeenText? alternatives, ReadContext context)
    {
        var files = new List<(string? Name, string Encoded, ContentEncoding Encoding)>();
        text = Uuencoded()
            .Replace(text, match => Take(match, match.Groups["name"].Value.Trim(), ContentEncoding.UUEncode));
        text = QuotedBase64().Replace(text, match => Take(match, null, ContentEncoding.Base64));
        CpPart[] own = [context.Text("", alternatives?.Unseen(text) ?? text)];
        var parts = own.Concat(
            context.ReadEach(files.Index(), file =>
                context
                    .At(file.Item.Name ?? $"encoded part {file.Index + 1}", file.Item.Name)
                    .ReadNested("", () =>
                        new MemoryStream(
                            TransferEncoding.Decode(Encoding.ASCII.GetBytes(file.Item.Encoded), file.Item.Encoding)
                        )
                    )
            )
        );
        return HasPgpMessage(text) ? parts.Append(context.Unreadable("", UnsupportedFormats.PgpReason)) : parts;

        string Take(Match match, string? name, ContentEncoding encoding)
        {
            files.Add((name, match.Groups["data"].Value, encoding));
            return match.Groups["kept"].Value;
        }
    }

    public static bool HasPgpMessage(string text) =>
        text.Contains("-----BEGIN PGP MESSAGE-----", StringComparison.Ordinal);

    // Every line but the last two is full, which no prose between "begin" and "end" is.
    [GeneratedRegex(
        @"^(?<data>(?<kept>begin [0-7]{3,4} (?<name>[^\r\n]+)\r?\n)(?>(?:M[ -`]{60,61}\r?\n)*)(?:(?:[!-L][ -`]{2,61}\r?\n)?[ `]?\r?\nend\b|(?<=M[ -`]{60,61}\r?\n)))",
        RegexOptions.Multiline
    )]
    private static partial Regex Uuencoded();

    [GeneratedRegex(
        @"^(?<kept>(?i:Content-Transfer-Encoding: *base64) *\r?\n(?:[^\r\n]+\r?\n){0,10}(?:\r?\n)+)(?<data>(?:[A-Za-z0-9+/]{60,}\r?\n)*[A-Za-z0-9+/]+={0,2}\r?$)",
        RegexOptions.Multiline
    )]
    private static partial Regex QuotedBase64();
}
