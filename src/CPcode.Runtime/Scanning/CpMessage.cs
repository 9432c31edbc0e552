using System.Collections.ObjectModel;
using System.Diagnostics;

namespace CPcode;

/// <summary>
/// A mail, upload or file to scan. Its subject, body and parts are searched; the rest is there for rules to read.
/// </summary>
[DebuggerDisplay("Name = {Name}")]
public sealed class CpMessage
{
    /// <summary>
    /// Where the message is, such as <c>message 3</c>. Findings in its subject and body show it before those words.
    /// </summary>
    public string? Name { get; init; }

    /// <summary>
    /// The name of the file that the message is, without folders. Unless that is a mail, it comes first in
    /// <c>global:FILENAMES</c>.
    /// </summary>
    public string? FileName { get; init; }

    /// <summary><c>global:SENDER</c>.</summary>
    public string? Sender { get; init; }

    /// <summary><c>global:TO</c>, and the start of <c>global:DESTS</c>.</summary>
    /// <exception cref="ArgumentException">An address is null.</exception>
    public IReadOnlyList<string>? To
    {
        get;
        init => field = Addresses(value, nameof(To));
    }

    /// <summary><c>global:CC</c>, also in <c>global:DESTS</c>.</summary>
    /// <exception cref="ArgumentException">An address is null.</exception>
    public IReadOnlyList<string>? Cc
    {
        get;
        init => field = Addresses(value, nameof(Cc));
    }

    /// <summary><c>global:BCC</c>, also in <c>global:DESTS</c>.</summary>
    /// <exception cref="ArgumentException">An address is null.</exception>
    public IReadOnlyList<string>? Bcc
    {
        get;
        init => field = Addresses(value, nameof(Bcc));
    }

    /// <summary><c>global:SUBJECT</c>. It is scanned as the part <c>subject</c>.</summary>
    public string? Subject { get; init; }

    /// <summary>
    /// <c>global:HEADERS</c>, where names are in lower case and the values of a
    /// repeated name are joined by a comma and a space.
    /// </summary>
    public IEnumerable<KeyValuePair<string, string>>? Headers { get; init; }

    /// <summary><c>global:PROTOCOL</c>.</summary>
    public string? Protocol { get; init; }

    /// <summary><c>global:URL</c>.</summary>
    public string? Url { get; init; }

    /// <summary>
    /// <c>global:SIZE</c>, which stops at the greatest int. By default, the UTF-8 bytes of the body and the parts.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is negative.</exception>
    public long? Size
    {
        get;
        init
        {
            ArgumentOutOfRangeException.ThrowIfNegative(value ?? 0, nameof(Size));
            field = value;
        }
    }

    /// <summary>
    /// Other <c>global:</c> variables, by their names without that prefix and in any case. They are copied.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// A name is one of those that the scanner sets, or two differ only in case.
    /// </exception>
    /// <exception cref="ArgumentNullException">The value is null.</exception>
    public IReadOnlyDictionary<string, CpValue> HostVariables
    {
        get;
        init
        {
            ArgumentNullException.ThrowIfNull(value, nameof(HostVariables));
            field = value.Keys.FirstOrDefault(CpHostVariables.IsStandard) is { } name
                ? throw new ArgumentException(
                    $"The scanner sets global:{name} itself, from the message's other properties.",
                    nameof(HostVariables)
                )
                : new Dictionary<string, CpValue>(value, StringComparer.OrdinalIgnoreCase);
        }
    } = ReadOnlyDictionary<string, CpValue>.Empty;

    /// <summary>
    /// Text that is scanned as the part <c>body</c>, before <see cref="Parts"/>, and starts <c>global:BODY</c>.
    /// </summary>
    public string? Body { get; init; }

    /// <summary>
    /// The content. A scan enumerates it once, and reads each part to its end before it asks for the next.
    /// </summary>
    /// <exception cref="ArgumentNullException">The value is null.</exception>
    public IEnumerable<CpPart> Parts
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(Parts));
    } = [];

    /// <summary>The same message, as one that was read from a file, and with other parts if some are given.</summary>
    internal CpMessage FromFile(string? fileName, long? size, IEnumerable<CpPart>? parts = null) =>
        new()
        {
            Name = Name,
            FileName = fileName,
            Sender = Sender,
            To = To,
            Cc = Cc,
            Bcc = Bcc,
            Subject = Subject,
            Headers = Headers,
            Protocol = Protocol,
            Url = Url,
            Size = size,
            HostVariables = HostVariables,
            Body = Body,
            Parts = parts ?? Parts,
        };

    internal string LocationOf(string part) => string.IsNullOrEmpty(Name) ? part : $"{Name} > {part}";

    private static IReadOnlyList<string>? Addresses(IReadOnlyList<string>? addresses, string name) =>
        addresses?.Any(address => address is null) == true
            ? throw new ArgumentException("An address is null.", name)
            : addresses;
}
