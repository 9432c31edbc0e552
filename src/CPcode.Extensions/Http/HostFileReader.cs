using CPcode.Scanning;

namespace CPcode.Enforcement;

/// <summary>
/// Reads files with the host's function. Without one it reads UTF-8, and the scanner reports all else as incomplete.
/// </summary>
internal sealed class HostFileReader(Func<Stream, IEnumerable<CpMessage>>? read) : IFileReader
{
    /// <summary>
    /// The reader of <c>CPcode.Content</c> where the app has that package, unless it has a function of its own.
    /// </summary>
    public static IFileReader For(Func<Stream, IEnumerable<CpMessage>>? read, IServiceProvider services)
    {
        // Called as it is, CpContent.Read would neither be isolated nor follow the policy.
        var isOwn = read is not null && read.Method.DeclaringType?.FullName != "CPcode.Content.CpContent";
        return !isOwn && Type.GetType("CPcode.Content.ContentReader, CPcode.Content") is { } reader
            ? (IFileReader)Activator.CreateInstance(reader, services)!
            : new HostFileReader(read);
    }

    public bool IsText(ReadOnlySpan<byte> file)
    {
        var sniffer = new FormatSniffer();
        sniffer.Restart();
        sniffer.Observe(file);
        return sniffer.OtherFormat() is null;
    }

    public IEnumerable<CpPart> Read(ArraySegment<byte> file, string place, string? fileName, Inspection inspection)
    {
        if (read is null)
        {
            return [new(place, file) { FileName = fileName }];
        }

        return read(new MemoryStream(file.Array!, file.Offset, file.Count, writable: false))
            .SelectMany(PartsOf)
            .Prepend(new(place, "") { FileName = fileName });
    }

    private static IEnumerable<CpPart> PartsOf(CpMessage message) =>
        message
            .Parts.Prepend(new("body", message.Body ?? ""))
            .Prepend(new("subject", message.Subject ?? "") { IsMetadata = true, Envelope = message });
}
