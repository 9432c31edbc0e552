using CPcode.Scanning;

namespace CPcode;

/// <summary>
/// One text of a <see cref="CpMessage"/>, such as its body, an attachment, a page or a sheet. No hit spans two parts.
/// </summary>
public sealed class CpPart
{
    private bool _isStreamTaken;

    /// <summary>Makes a part of text. Offsets count its chars.</summary>
    /// <exception cref="ArgumentNullException">An argument is null.</exception>
    public CpPart(string name, string text)
        : this(name) => Text = text ?? throw new ArgumentNullException(nameof(text));

    /// <summary>Makes a part of UTF-8 text, without a copy. Offsets count its bytes.</summary>
    /// <exception cref="ArgumentNullException"><paramref name="name"/> is null.</exception>
    public CpPart(string name, ReadOnlyMemory<byte> utf8)
        : this(name) => Bytes = utf8;

    /// <summary>
    /// Makes a part of the UTF-8 text that is left in a stream. It can be scanned once, and the stream stays open.
    /// Offsets count bytes.
    /// </summary>
    /// <exception cref="ArgumentException">The stream cannot be read.</exception>
    /// <exception cref="ArgumentNullException">An argument is null.</exception>
    public CpPart(string name, Stream utf8)
        : this(name)
    {
        ArgumentNullException.ThrowIfNull(utf8);
        Stream = utf8.CanRead
            ? utf8
            : throw new ArgumentException("The stream must be open and readable.", nameof(utf8));
    }

    private CpPart(string name) => Name = name ?? throw new ArgumentNullException(nameof(name));

    /// <summary>The location that findings and problems show, such as <c>mail.eml > report.xlsx > Sheet1</c>.</summary>
    public string Name { get; }

    /// <summary>
    /// The file name of the attachment that this belongs to, or null for a part of <c>global:BODY</c>.
    /// Consecutive parts with the same file name are one entry of <c>global:FILENAMES</c> and <c>global:FILETEXTS</c>.
    /// </summary>
    public string? FileName { get; init; }

    /// <summary>
    /// Whether it is only searched, as a mail's headers are, and is left out of <c>global:BODY</c>,
    /// <c>global:FILETEXTS</c> and <c>global:SIZE</c>.
    /// </summary>
    public bool IsMetadata { get; init; }

    /// <summary>
    /// Gives a finer place for a finding's offset, such as the cell <c>B7</c>, or
    /// null. It may be called until the scan ends.
    /// </summary>
    public Func<long, string?>? PlaceAt { get; init; }

    /// <summary>
    /// Where a stretch of its text lies in the text file that it was drawn from, as the visible text is from HTML.
    /// </summary>
    internal Func<Range, FilePlace>? PlaceInFile { get; set; }

    /// <summary>The facts of the file of <see cref="FileName"/>, or else of the file that its message is.</summary>
    internal FileFacts? File { get; set; }

    /// <summary>
    /// Whether it goes on with the text of the part before it, as a page does, so that a table keeps its headings.
    /// </summary>
    internal bool IsContinuation { get; init; }

    /// <summary>
    /// Called for each archive or document that the text holds in base64, before the next part is asked for. The
    /// scanner writes the file to the stream and disposes of that, and the reader gives its text as later parts.
    /// Without a stream, such a file makes the result incomplete.
    /// </summary>
    internal Func<Stream?>? OpenEncodedFile { get; init; }

    /// <summary>Whether it is the strings of binary data, whose lines belong to no table and to no sentence.</summary>
    internal bool HoldsStrings { get; init; }

    /// <summary>Whether it is a request's own credentials, in which the rules for secrets find nothing.</summary>
    internal bool HoldsCredentials { get; init; }

    /// <summary>Stands for chars that are passed beside it.</summary>
    internal static CpPart UnnamedChars { get; } = new("", "");

    /// <summary>Stands for bytes that are passed beside it.</summary>
    internal static CpPart UnnamedBytes { get; } = new("");

    /// <summary>The mail that starts with this part, within the message.</summary>
    internal CpMessage? Envelope { get; init; }

    /// <summary>What its whole text is called, as a form's field is.</summary>
    internal string? Label { get; private set; }

    internal string? Text { get; }

    internal ReadOnlyMemory<byte> Bytes { get; }

    internal Stream? Stream { get; }

    internal Problem? Problem { get; private init; }

    internal OffsetUnit Unit => Text is null ? OffsetUnit.Bytes : OffsetUnit.Chars;

    /// <summary>Makes a part for content that could not be read, which makes the result incomplete.</summary>
    /// <param name="name">The part's <see cref="Name"/>.</param>
    /// <param name="reason">A sentence for people, such as "The document is encrypted."</param>
    /// <param name="fileName">The part's <see cref="FileName"/>.</param>
    /// <exception cref="ArgumentNullException">The name or the reason is null.</exception>
    /// <exception cref="ArgumentException">The reason is blank.</exception>
    public static CpPart Unreadable(string name, string reason, string? fileName = null)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(reason);
        return For(reason, name, fileName);
    }

    internal static CpPart For(Problem problem, string name, string? fileName = null) =>
        new(name) { Problem = problem, FileName = fileName };

    /// <summary>The part's name.</summary>
    public override string ToString() => Name;

    internal CpPart LabeledAs(string label)
    {
        Label = label;
        return this;
    }

    internal bool TryTakeStream() => !Interlocked.Exchange(ref _isStreamTaken, true);

    internal string LocationOf(long offset) =>
        PlaceAt?.Invoke(offset) switch
        {
            null or "" => Name,
            var place => Name.Length == 0 ? place : $"{Name} > {place}",
        };
}
