using System.Text;

namespace CPcode.Scanning;

/// <summary>The <c>global:</c> variables that are known before a message's content is read.</summary>
internal static class EnvelopeVariables
{
    public static CpValue ValueOf(string upperCaseName, CpMessage message) =>
        upperCaseName switch
        {
            "DESTS" when (message.To ?? message.Cc ?? message.Bcc) is not null => ListOf([
                .. message.To ?? [],
                .. message.Cc ?? [],
                .. message.Bcc ?? [],
            ]),
            "TO" => ListOf(message.To),
            "CC" => ListOf(message.Cc),
            "BCC" => ListOf(message.Bcc),
            "SENDER" => message.Sender,
            "SUBJECT" when message.Subject is { } subject => Folding.Fold(Encoding.UTF8.GetBytes(subject)),
            "PROTOCOL" => message.Protocol,
            "URL" => message.Url,
            "HEADERS" when message.Headers is { } headers => ArrayOf(headers),
            "SIZE" when message.Size is { } size => SizeOf(size),
            _ => message.HostVariables.GetValueOrDefault(upperCaseName),
        };

    public static CpValue SizeOf(long bytes) => (int)Math.Min(bytes, int.MaxValue);

    public static CpValue ListOf(IReadOnlyList<string>? items) =>
        items is null ? CpValue.Null : CpList.Wrap([.. items.Select(item => (CpValue)item)]);

    private static CpValue ArrayOf(IEnumerable<KeyValuePair<string, string>> headers) =>
        CpArray.Create(
            headers
                .GroupBy(
                    header =>
                        header.Key?.ToLowerInvariant()
                        ?? throw new ArgumentException("A header's name is null.", nameof(headers)),
                    header => header.Value
                )
                .Select(values => new KeyValuePair<CpValue, CpValue>(values.Key, string.Join(", ", values)))
        );
}
