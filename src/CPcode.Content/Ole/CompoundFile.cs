using System.Text;

namespace CPcode.Content.Ole;

/// <summary>Opens an OLE compound file (MS-CFB), which is a tree of storages and streams in one file.</summary>
internal sealed class CompoundFile
{
    private const int MiniSectorSize = 64;
    private const int MiniStreamCutoff = 4096;
    private const int TableSectorsInHeader = 109;
    private const int DeepestStorage = 100;

    // The fields of the header.
    private const int SectorShiftOffset = 30;
    private const int TableLengthOffset = 44;
    private const int DirectoryOffset = 48;
    private const int MiniTableOffset = 60;
    private const int NextTableListOffset = 68;
    private const int TableListOffset = 76;

    private readonly ReadOnlyMemory<byte> _file;
    private readonly Budget _budget;
    private readonly int _sectorSize;
    private readonly byte[] _table;
    private readonly ReadOnlyMemory<byte> _directory;
    private readonly HashSet<int> _visited = [0];

    private CompoundFile(byte[] file, Budget budget)
    {
        (_file, _budget) = (file, budget);
        var shift = _file.ByteAt(SectorShiftOffset);
        _sectorSize = shift is 9 or 12 ? 1 << shift : throw new InvalidDataException();
        _table = ReadTable();
        _directory = ReadChain(_file.Int32At(DirectoryOffset));
    }

    private static ReadOnlySpan<byte> Signature => [0xD0, 0xCF, 0x11, 0xE0, 0xA1, 0xB1, 0x1A, 0xE1];

    private byte[] MiniTable => field ??= ReadChain(_file.Int32At(MiniTableOffset));

    private byte[] MiniSectors => field ??= ReadChain(EntryAt(0).Start);

    /// <summary>Gives the root storage, or null for bytes of another format.</summary>
    /// <param name="file">The whole file.</param>
    /// <param name="budget">
    /// Charged for each stream that is read, since crafted streams can share their sectors.
    /// </param>
    public static Storage? Open(byte[] file, Budget budget) =>
        file.AsSpan().StartsWith(Signature) ? new CompoundFile(file, budget).ReadStorage(0, depth: 0) : null;

    private static byte[] Follow(
        int sector,
        ReadOnlyMemory<byte> table,
        ReadOnlySpan<byte> sectors,
        int size,
        long wanted
    )
    {
        using var bytes = new MemoryStream();
        for (; sector >= 0 && bytes.Length < wanted; sector = table.Int32At((long)sector * sizeof(int)))
        {
            // Only a chain that loops can be longer than the file.
            if (bytes.Length >= sectors.Length || (long)sector * size >= sectors.Length)
            {
                throw new InvalidDataException();
            }

            var rest = sectors[(sector * size)..];
            bytes.Write(rest[..(int)Math.Min(Math.Min(size, rest.Length), wanted - bytes.Length)]);
        }

        return bytes.ToArray();
    }

    private Entry EntryAt(int number) => new(_directory.Range((long)number * Entry.Size, Entry.Size));

    private Storage ReadStorage(int number, int depth)
    {
        var storage = new Storage();
        Stack<int> waiting = new([EntryAt(number).FirstChild]);
        while (waiting.TryPop(out var child))
        {
            if (child < 0)
            {
                continue;
            }

            if (!_visited.Add(child) || depth > DeepestStorage)
            {
                throw new InvalidDataException();
            }

            var entry = EntryAt(child);
            waiting.Push(entry.LeftSibling);
            waiting.Push(entry.RightSibling);
            if (entry.IsStorage)
            {
                storage.Add(entry.Name, ReadStorage(child, depth + 1));
            }
            else if (entry.IsStream)
            {
                storage.Add(entry.Name, () => ReadStream(entry.Start, entry.Length));
            }
        }

        return storage;
    }

    private byte[] ReadStream(int start, int length)
    {
        var bytes =
            length >= MiniStreamCutoff
                ? ReadChain(start, length)
                : Follow(start, MiniTable, MiniSectors, MiniSectorSize, length);
        _budget.Charge(bytes.Length);
        return bytes.Length == length ? bytes : throw new EndOfStreamException();
    }

    private byte[] ReadChain(int start, long wanted = long.MaxValue) =>
        Follow(start, _table, _file.From(_sectorSize).Span, _sectorSize, wanted);

    private ReadOnlyMemory<byte> Sector(int number)
    {
        var start = ((long)number + 1) * _sectorSize;
        var isInFile = number >= 0 && start + _sectorSize <= _file.Length;
        return isInFile ? _file.Range(start, _sectorSize) : throw new EndOfStreamException();
    }

    private byte[] ReadTable()
    {
        using var table = new MemoryStream();
        var list = _file.Range(TableListOffset, TableSectorsInHeader * sizeof(int));
        var nextList = _file.Int32At(NextTableListOffset);
        for (var count = Math.Min(_file.Int32At(TableLengthOffset), _file.Length / _sectorSize); count > 0; count--)
        {
            if (list.IsEmpty)
            {
                list = Sector(nextList)[..^sizeof(int)];
                nextList = Sector(nextList).Int32At(list.Length);
            }

            table.Write(Sector(list.Int32At(0)).Span);
            list = list[sizeof(int)..];
        }

        return table.ToArray();
    }

    /// <summary>An entry of the directory. Those of one storage form a binary tree.</summary>
    private readonly record struct Entry(ReadOnlyMemory<byte> Fields)
    {
        public const int Size = 128;

        public string Name => Encoding.Unicode.GetString(Fields.Span[..64]).Split('\0')[0];

        public bool IsStorage => Fields.ByteAt(66) == 1;

        public bool IsStream => Fields.ByteAt(66) == 2;

        public int LeftSibling => Fields.Int32At(68);

        public int RightSibling => Fields.Int32At(72);

        public int FirstChild => Fields.Int32At(76);

        public int Start => Fields.Int32At(116);

        public int Length => Fields.Int32At(120);
    }
}
