namespace CPcode.Scanning;

/// <summary>
/// The addresses of the mails within a message that has no recipients of its own, such as an archive.
/// </summary>
internal sealed class InnerEnvelopes
{
    private readonly List<string> _to = [];
    private readonly List<string> _cc = [];
    private readonly List<string> _bcc = [];
    private string? _sender;

    public void Add(CpMessage mail)
    {
        _sender ??= mail.Sender;
        _to.AddRange(mail.To ?? []);
        _cc.AddRange(mail.Cc ?? []);
        _bcc.AddRange(mail.Bcc ?? []);
    }

    /// <summary>The first sender, and all recipients.</summary>
    public CpMessage Joined() =>
        new()
        {
            Sender = _sender,
            To = Distinct(_to),
            Cc = Distinct(_cc),
            Bcc = Distinct(_bcc),
        };

    private static string[]? Distinct(List<string> addresses) =>
        addresses.Count == 0 ? null : [.. addresses.Distinct()];
}
