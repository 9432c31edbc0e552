using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using MimeKit;
using MimeKit.Utils;

namespace CPcode.Content.Mail;

/// <summary>
/// Finds every address in a mail's headers. A strict parser drops what follows a flaw, though servers deliver to it.
/// </summary>
internal static partial class Recipients
{
    public static readonly string[] ToFields = ["To", "Resent-To", "Apparently-To"];
    public static readonly string[] CcFields = ["Cc", "Resent-Cc"];
    public static readonly string[] BccFields = ["Bcc", "Resent-Bcc"];

    private static readonly char[] Delimiters = [.. " \t\r\n\u00A0<>()\",;:"];

    public static string? SenderOf(MimeMessage? mail) =>
        (mail?.From.Mailboxes.FirstOrDefault() ?? mail?.Sender)?.Address is { } address
            ? WithAsciiDomain(address)
            : In(mail, ["From", "Sender"]).Select(WithAsciiDomain).FirstOrDefault();

    public static IEnumerable<string> In(MimeMessage? mail, string[] fields) =>
        from field in fields
        from header in mail?.Headers ?? []
        where header.Field.Trim().Equals(field, StringComparison.OrdinalIgnoreCase)
        from address in Parse(Encoding.UTF8.GetString(header.RawValue))
        select address;

    /// <summary>
    /// Each address once, and null for none. A rule may name a domain in punycode or in Unicode, so both are given.
    /// </summary>
    public static string[]? InBothForms(IEnumerable<string> addresses)
    {
        var forms = addresses.Select(WithAsciiDomain).SelectMany(ascii => new[] { ascii, WithUnicodeDomain(ascii) });
        return forms.Distinct(StringComparer.OrdinalIgnoreCase).ToArray() is [_, ..] all ? all : null;
    }

    public static string WithAsciiDomain(string address) =>
        Ascii.IsValid(address) ? address : MapDomain(address, domain => new IdnMapping().GetAscii(domain));

    public static IEnumerable<string> Parse(string list)
    {
        // With a quote missing, the others would pair wrongly and make a name of an address.
        var quotes = list.Count('"') - list.AsSpan().Count("\\\"");
        list = quotes % 2 == 0 ? list : list.Replace('"', ' ');
        var entries = Entry().Matches(list).Select(match => match.Value.Trim()).ToArray();
        return entries.Index().Where(entry => !IsSurname(entry.Index)).SelectMany(entry => AddressesIn(entry.Item));

        // As in: Smith, Ann <ann@example.com>
        bool IsSurname(int index) =>
            entries[index].All(character => char.IsLetter(character) || character is ' ' or '-' or '\'' or '.')
            && index + 1 < entries.Length
            && entries[index + 1] is [not ('<' or '"'), ..] next
            && next.Contains('<');
    }

    private static string WithUnicodeDomain(string address) =>
        address.Contains("xn--", StringComparison.OrdinalIgnoreCase)
            ? MapDomain(address, domain => new IdnMapping().GetUnicode(domain))
            : address;

    private static string MapDomain(string address, Func<string, string> map)
    {
        var start = address.LastIndexOf('@') + 1;
        try
        {
            return start == 0 ? address : address[..start] + map(address[start..].ToLowerInvariant());
        }
        catch (ArgumentException)
        {
            return address;
        }
    }

    private static string[] AddressesIn(string entry)
    {
        // A quoted name or a comment may look like an address. It counts only where the entry has no other.
        var bare = NameOrComment().Replace(entry, " ");
        if (!bare.Contains('@'))
        {
            var hidden = WordsWithAt(Rfc2047.DecodeText(Encoding.UTF8.GetBytes(entry)));
            return hidden.Length > 0 ? hidden : Strictly(entry);
        }

        var words = WordsWithAt(bare);
        if (words.Length == bare.Count('@'))
        {
            return words;
        }

        // Rare forms, such as a quoted local part or spaces around the at sign.
        string[] found = [.. Strictly(entry).Where(address => address.Contains('@')), .. words];
        return found.Length >= bare.Count('@') ? found : [.. found, entry];
    }

    private static string[] WordsWithAt(string text) =>
        [
            .. text.Split(Delimiters)
                .Select(word => word.Trim('\'').TrimEnd('.'))
                .Select(word => word is ['[', .. var inner, ']'] ? inner : word)
                .Where(word => word.Length > 2 && word.AsSpan(1..^1).Contains('@')),
        ];

    private static string[] Strictly(string entry)
    {
        // The parser recurses into groups.
        const int LongestEntry = 1000;
        return entry.Length <= LongestEntry && InternetAddressList.TryParse(entry, out var list)
            ? [.. list.Mailboxes.Select(mailbox => mailbox.Address)]
            : [];
    }

    // A quote or a bracket that is never closed is an ordinary character.
    [GeneratedRegex("""(?>\\.|"(?>[^"\\]|\\.)*"|\([^()]*\)|[^,;])+""", RegexOptions.Singleline)]
    private static partial Regex Entry();

    [GeneratedRegex("""(?<!\\)"(?>[^"\\]|\\.)*"|\([^()]*\)""", RegexOptions.Singleline)]
    private static partial Regex NameOrComment();
}
