using System.Buffers.Binary;
using System.Text;

namespace CPcode.Content.Ole;

/// <summary>Opens an OLE compound file (MS-CFB), which is a tree of storages and streams in one file.</summary>
internal sealed class CompoundFile
{
    private const int EntrySize = 128;
    private const int MiniSectorSize = 64;
    private const int MiniStreamCutoff = 4096;
    private const int TableSectorsInHeader = 109;
    private const int DeepestStorage = 100;
    private const byte StorageType = 1;
    private const byte StreamType = 2;

    private readonly byte[] _file;
    private readonly Budget _budget;
    private readonly int _sectorSize;
    private readonly byte[] _table;
    private readonly byte[] _directory;
    private readonly HashSet<int> _visited = [0];

    private CompoundFile(byte[] file, Budget budget)
    {
        (_file, _budget) = (file, budget);
        _sectorSize = file[30] is 9 or 12 ? 1 << file[30] : throw new InvalidDataException();
        _table = ReadTable();
        _directory = ReadChain(Int(file, 48));
    }

    private static ReadOnlySpan<byte> Signature => [0xD0, 0xCF, 0x11, 0xE0, 0xA1, 0xB1, 0x1A, 0xE1];

    private byte[] MiniTable => field ??= ReadChain(Int(_file, 60));

    private byte[] MiniSectors => field ??= ReadChain(Int(Entry(0), 116));

    /// <summary>Gives the root storage, or null for bytes of another format.</summary>
    /// <param name="file">The whole file.</param>
    /// <param name="budget">Charged for each stream that is read, since crafted streams can share their sectors.</param>
    public static Storage? Open(byte[] file, Budget budget) =>
        file.AsSpan().StartsWith(Signature) ? new CompoundFile(file, budget).ReadStorage(0, depth: 0) : null;

    private static int Int(ReadOnlySpan<byte> bytes, int offset) =>
        BinaryPrimitives.ReadInt32LittleEndian(bytes[offset..]);

    private static byte[] Follow(int sector, byte[] table, ReadOnlySpan<byte> sectors, int size, long wanted)
    {
        using var bytes = new MemoryStream();
        for (; sector >= 0 && bytes.Length < wanted; sector = Int(table, checked(sector * sizeof(int))))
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

    private ReadOnlySpan<byte> Entry(int number) => _directory.AsSpan(checked(number * EntrySize), EntrySize);

    private Storage ReadStorage(int number, int depth)
    {
        var storage = new Storage();
        Stack<int> waiting = new([Int(Entry(number), 76)]);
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

            var entry = Entry(child);
            waiting.Push(Int(entry, 68));
            waiting.Push(Int(entry, 72));
            var name = Encoding.Unicode.GetString(entry[..64]).Split('\0')[0];
            var (start, length) = (Int(entry, 116), Int(entry, 120));
            if (entry[66] == StorageType)
            {
                storage.Add(name, ReadStorage(child, depth + 1));
            }
            else if (entry[66] == StreamType)
            {
                storage.Add(name, () => ReadStream(start, length));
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
        Follow(start, _table, _file.AsSpan(_sectorSize), _sectorSize, wanted);

    private ReadOnlySpan<byte> Sector(int number)
    {
        var start = ((long)number + 1) * _sectorSize;
        var isInFile = number >= 0 && start + _sectorSize <= _file.Length;
        return isInFile ? _file.AsSpan((int)start, _sectorSize) : throw new EndOfStreamException();
    }

    private byte[] ReadTable()
    {
        using var table = new MemoryStream();
        ReadOnlySpan<byte> list = _file.AsSpan(76, TableSectorsInHeader * sizeof(int));
        var nextList = Int(_file, 68);
        for (var count = Math.Min(Int(_file, 44), _file.Length / _sectorSize); count > 0; count--)
        {
            if (list.IsEmpty)
            {
                list = Sector(nextList)[..^sizeof(int)];
                nextList = Int(Sector(nextList), list.Length);
            }

            table.Write(Sector(Int(list, 0)));
            list = list[sizeof(int)..];
        }

        return table.ToArray();
    }
}
