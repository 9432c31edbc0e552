namespace CPcode.Scanning;

/// <summary>
/// The files of a message, as its parts go by: its attachments and entries, and
/// before those the file that it is itself.
/// </summary>
internal sealed class FileList
{
    private const string UnknownType = "unknown";

    private readonly List<Entry> _inner = [];
    private Entry _own = new("");
    private Entry? _current;
    private bool _isMail;

    /// <summary>
    /// A mail is no file of its own, or a rule would see another list on a disk than at a gateway.
    /// Nor is plain text without a name, such as a request's JSON.
    /// </summary>
    public bool ListsOwn =>
        !_isMail
        && _own.Facts?.Type != FileFacts.Mail
        && (_own.Name.Length > 0 || _own.Facts?.Type is not (null or FileFacts.Text or FileFacts.Html));

    /// <summary>The size of the file that the message is, if it was read from one.</summary>
    public long? OwnSize => _own.Facts?.Size;

    public IEnumerable<string> Names => All.Select(file => file.Name);

    public IEnumerable<string> Types => All.Select(file => file.Facts?.Type ?? UnknownType);

    public IEnumerable<long> Sizes => All.Select(file => file.Facts?.Size ?? file.TextSize);

    private IEnumerable<Entry> All => ListsOwn ? _inner.Prepend(_own) : _inner;

    public void Begin(CpMessage message) => (_own, _isMail) = (new(message.FileName ?? ""), message.Protocol == "SMTP");

    /// <summary>Notes a part, and tells whether it starts another attachment or entry.</summary>
    public bool BeginPart(CpPart part)
    {
        var startsFile = part.FileName is not null && (_current == _own || part.FileName != _current?.Name);
        if (startsFile)
        {
            _inner.Add(new(part.FileName!));
        }

        _current = part.FileName is null ? _own : _inner[^1];
        _current.Facts ??= part.File;
        return startsFile;
    }

    public void CountText(int bytes) => _current?.TextSize += bytes;

    public void Clear()
    {
        _inner.Clear();
        _current = null;
    }

    private sealed class Entry(string name)
    {
        public string Name => name;

        public FileFacts? Facts { get; set; }

        public long TextSize { get; set; }
    }
}
