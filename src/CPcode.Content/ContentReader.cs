using CPcode.Enforcement;

namespace CPcode.Content;

/// <summary>
/// Reads files of any format, with the app's <see cref="CpContentOptions"/> if it has
/// registered some, and otherwise in isolation.
/// </summary>
/// <remarks>The <c>HttpClient</c> handler finds this class by its name.</remarks>
internal sealed class ContentReader(IServiceProvider services) : IFileReader
{
    private readonly CpContentOptions _options =
        services.GetService(typeof(CpContentOptions)) as CpContentOptions ?? new() { IsolateParsers = true };

    public bool IsText(ReadOnlySpan<byte> file) => FormatTable.Detect(file, _options).IsTextOrHtml();

    public IEnumerable<CpPart> Read(ArraySegment<byte> file, string place, string? fileName, Inspection inspection)
    {
        var options = OptionsFor(inspection);
        return inspection.Policy.CountsSkippedAsIncomplete
            ? SkippedFiles.AsUnreadable(options, ReadWith)
            : ReadWith(options);

        IEnumerable<CpPart> ReadWith(CpContentOptions chosen) =>
            Dispatcher.ReadParts(Open(file), new(place, fileName, Depth: 0), chosen);
    }

    /// <summary>Reads a mail as one, however odd its headers are.</summary>
    public IEnumerable<CpMessage> ReadMail(ArraySegment<byte> mail, Inspection inspection) =>
        Dispatcher.ReadMessages(Open(mail), OptionsFor(inspection), FormatTable.Mail);

    private static Input Open(ArraySegment<byte> file) =>
        new(new MemoryStream(file.Array!, file.Offset, file.Count, writable: false));

    private CpContentOptions OptionsFor(Inspection inspection) =>
        _options
            .For(
                inspection.Policy.Pictures,
                new(() => inspection.UnreadPictures++, inspection.BeforeWork),
                inspection.Cancellation
            )
            .AlsoOnSkipped(_ => inspection.SkippedFiles++);
}
