namespace CPcode.Content.Ole.PowerPoint;

/// <summary>
/// The objects of a presentation. Each save may append new versions of some, with a directory of them.
/// </summary>
internal sealed class Presentation
{
    public const string MainStream = "PowerPoint Document";

    private const uint PlainToken = 0xE391C05F;
    private const uint EncryptedToken = 0xF3D1C4DF;
    private const int PlainEditSize = 28;
    private const int IdBits = 20;

    private readonly ReadOnlyMemory<byte> _stream;
    private readonly Budget _budget;
    private readonly Dictionary<int, int> _current = [];
    private readonly SortedSet<int> _untaken = [];

    public Presentation(Storage storage, Budget budget)
    {
        ReadOnlyMemory<byte> user = storage.Read("Current User");
        var token = user.Length >= 20 ? (uint)user.Int32At(12) : 0;
        if (token is not (PlainToken or EncryptedToken))
        {
            throw new UnreadableException("The presentation is damaged, or from a PowerPoint before 97.");
        }

        (_stream, _budget) = (storage.Read(MainStream), budget);
        var edit = EditAt(user.Int32At(16));
        if (token == EncryptedToken || NamesEncryption(edit))
        {
            throw new UnreadableException(OleReader.Encrypted);
        }

        HashSet<int> visited = [];
        for (var offset = user.Int32At(16); offset != 0 && visited.Add(offset); offset = EditAt(offset).Int32At(8))
        {
            AddDirectory(RecordAt(EditAt(offset).Int32At(12)).Body);
        }

        Document = Take(edit.Int32At(16)) is { Type: RecordType.Document } document
            ? document
            : throw new InvalidDataException();
    }

    public OfficeRecord Document { get; }

    /// <summary>The offsets of the embedded files, and of what no list refers to or a later save replaced.</summary>
    public IEnumerable<int> Untaken => _untaken;

    /// <summary>The current version of an object, or null if it was taken before.</summary>
    public OfficeRecord? Take(int id)
    {
        var offset = _current.TryGetValue(id, out var found) ? found : throw new InvalidDataException();
        return _untaken.Remove(offset) ? RecordAt(offset) : null;
    }

    public OfficeRecord RecordAt(int offset)
    {
        // Crafted objects can overlap.
        var record = OfficeRecord.At(_stream, offset);
        _budget.Charge(record.Size);
        return record;
    }

    private static bool NamesEncryption(ReadOnlyMemory<byte> edit) =>
        edit.Length > PlainEditSize && edit.Int32At(PlainEditSize) != 0;

    private ReadOnlyMemory<byte> EditAt(int offset) =>
        OfficeRecord.At(_stream, offset) is { Type: RecordType.Edit } edit
            ? edit.Body
            : throw new InvalidDataException();

    private void AddDirectory(ReadOnlyMemory<byte> directory)
    {
        while (!directory.IsEmpty)
        {
            var (firstId, count) = (directory.Int32At(0) & ((1 << IdBits) - 1), directory.Int32At(0) >>> IdBits);
            for (var i = 0; i < count; i++)
            {
                var offset = directory.Int32At((i + 1) * sizeof(int));
                _current.TryAdd(firstId + i, offset);
                _untaken.Add(offset);
            }

            directory = directory.From((count + 1) * sizeof(int));
        }
    }
}
