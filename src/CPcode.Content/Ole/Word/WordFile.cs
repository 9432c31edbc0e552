namespace CPcode.Content.Ole.Word;

/// <summary>The streams of a Word document, and the header that says where its structures are (MS-DOC).</summary>
internal sealed class WordFile
{
    public const string MainStream = "WordDocument";
    public const int PageSize = 512;

    private const int FirstWord6Version = 101;
    private const int LastWord95Version = 105;
    private const int TemplateFlag = 0x1;
    private const int FastSavedFlag = 0x4;
    private const int EncryptedFlag = 0x100;
    private const int SecondTableFlag = 0x200;
    private const int UnicodeFlag = 0x1000;
    private const int Word6Structures = 38;

    private readonly ReadOnlyMemory<byte> _table;

    public WordFile(Storage storage, ReadContext context)
    {
        Context = context;
        Main = storage.Read(MainStream);
        Header = Main;
        if (Main.UInt16At(2) < FirstWord6Version)
        {
            throw new UnreadableException("The file is from a Word before version 6, which is not supported.");
        }

        if (HasFlag(EncryptedFlag))
        {
            throw new UnreadableException(OleReader.Encrypted);
        }

        var tableStream = HasFlag(SecondTableFlag) ? "1Table" : "0Table";
        _table = IsWord6 ? Main : storage.Read(tableStream) ?? throw new InvalidDataException();
        Data = IsWord6 ? Main : storage.Read("Data");
    }

    private WordFile(WordFile document, int headerPage) =>
        (Context, Main, Data, _table, Header) = (
            document.Context,
            document.Main,
            document.Data,
            document._table,
            document.Main.From(headerPage * PageSize)
        );

    public ReadContext Context { get; }

    public ReadOnlyMemory<byte> Main { get; }

    public ReadOnlyMemory<byte> Header { get; }

    /// <summary>Holds pictures and form fields.</summary>
    public ReadOnlyMemory<byte> Data { get; }

    /// <summary>Word 6 and Word 95 share a format, which has one stream and no Unicode.</summary>
    public bool IsWord6 => Main.UInt16At(2) <= LastWord95Version;

    public bool IsTemplate => HasFlag(TemplateFlag);

    public bool IsFastSaved => HasFlag(FastSavedFlag);

    /// <summary>Whether a text without a table of pieces has two bytes to a character.</summary>
    public bool IsUnicode => !IsWord6 && HasFlag(UnicodeFlag);

    public int TextStart => Header.Int32At(0x18);

    public int TextEnd => Header.Int32At(0x1C);

    /// <summary>A template keeps its AutoText entries as a second document.</summary>
    public WordFile? Glossary => Header.UInt16At(8) is > 0 and var page ? new(this, page) : null;

    public ReadOnlyMemory<byte> this[Structure structure]
    {
        get
        {
            var (first, count) = IsWord6 ? (0x58, Word6Structures) : (0x9A, Header.UInt16At(0x98));
            var entry = first + ((int)structure * 2 * sizeof(int));
            var length = (int)structure < count ? Header.Int32At(entry + sizeof(int)) : 0;
            return length == 0 ? default : _table.Range(Header.Int32At(entry), length);
        }
    }

    /// <summary>The positions of a story's characters. Stories follow each other in one sequence.</summary>
    public (int Start, int End) RangeOf(Story story)
    {
        var (start, end) = (0, 0);
        for (var i = 0; i <= (int)story; i++)
        {
            var length = Header.Int32At((IsWord6 ? 0x34 : 0x4C) + (i * sizeof(int)));
            if (length < 0 || length > int.MaxValue - end)
            {
                throw new InvalidDataException();
            }

            (start, end) = (end, end + length);
        }

        return (start, end);
    }

    private bool HasFlag(int flag) => (Header.UInt16At(0x0A) & flag) != 0;
}
