using System.Text;
using System.Text.RegularExpressions;
using MimeKit;

namespace CPcode.Content.Mail;

/// <summary>
/// Reads a mail's plain text, and the files within it: uuencoded ones, and the
/// base64 parts of a mail that a bounce quotes.
/// </summary>
internal static partial class MailText
{
    public static IEnumerable<CpPart> Read(string text, SeenText? alternatives, ReadContext context)
    {
        var files = new List<EncodedFile>();
        text = Uuencoded()
            .Replace(text, match => Take(match, match.Groups["name"].Value.Trim(), ContentEncoding.UUEncode));
        text = QuotedBase64().Replace(text, match => Take(match, null, ContentEncoding.Base64));
        CpPart[] own = [context.Text("", alternatives?.Unseen(text) ?? text)];
        var parts = own.Concat(context.ReadEach(files.Index(), file => ReadFile(file.Item, file.Index + 1, context)));
        return context.WithProblem(parts, UnsupportedFormats.PgpProblemIn(text));

        string Take(Match match, string? name, ContentEncoding encoding)
        {
            files.Add(new(name, match.Groups["data"].Value, encoding));
            return match.Groups["kept"].Value;
        }
    }

    private static IEnumerable<CpPart> ReadFile(EncodedFile file, int number, ReadContext context) =>
        context.At(file.Name ?? $"encoded part {number}", file.Name).ReadNested("", file.Open);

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

    private sealed record EncodedFile(string? Name, string Text, ContentEncoding Form)
    {
        public MemoryStream Open() => new(TransferEncoding.Decode(Encoding.ASCII.GetBytes(Text), Form));
    }
}
