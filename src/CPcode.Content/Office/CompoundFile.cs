using System.Buffers.Binary;
using System.Text;

namespace CPcode.Content.Office;

/// <summary>Reads the streams of an OLE compound file (MS-CFB) by name, whatever storage they lie in.</summary>
internal sealed class CompoundFile
{
    private const int DirectoryEntrySize = 128;
    private const int MiniSectorSize = 64;
    private const int MiniStreamCutoff = 4096;
    private const int TableSectorsInHeader = 109;

    private readonly byte[] _file;
    private readonly int _sectorSize;
    private readonly byte[] _table;
    private readonly byte[][] _directory;

    private CompoundFile(byte[] file)
    {
        _file = file;
        _sectorSize = file[30] is 9 or 12 ? 1 << file[30] : throw new InvalidDataException();
        _table = ReadTable();
        _directory = [.. ReadChain(Int(file, 48)).Chunk(DirectoryEntrySize)];
    }

    public IEnumerable<string> Names => Streams.Select(NameOf);

    private static ReadOnlySpan<byte> Signature => [0xD0, 0xCF, 0x11, 0xE0, 0xA1, 0xB1, 0x1A, 0xE1];

    private IEnumerable<byte[]> Streams => _directory.Where(entry => entry[66] == 2);

    /// <summary>Gives null for bytes of another format.</summary>
    public static CompoundFile? Open(byte[] file) => file.AsSpan().StartsWith(Signature) ? new(file) : null;

    public byte[]? Read(string name)
    {
        if (Streams.SingleOrDefault(entry => NameOf(entry) == name) is not { } stream)
        {
            return null;
        }

        var (start, length) = (Int(stream, 116), Int(stream, 120));
        var bytes =
            length >= MiniStreamCutoff
                ? ReadChain(start)
                : Follow(start, ReadChain(Int(_file, 60)), ReadChain(Int(_directory[0], 116)), MiniSectorSize);
        return bytes[..length];
    }

    private static int Int(ReadOnlySpan<byte> bytes, int offset) =>
        BinaryPrimitives.ReadInt32LittleEndian(bytes[offset..]);

    private static string NameOf(byte[] entry) => Encoding.Unicode.GetString(entry, 0, 64).Split('\0')[0];

    private static byte[] Follow(int sector, byte[] table, ReadOnlySpan<byte> sectors, int size)
    {
        using var bytes = new MemoryStream();
        for (; sector >= 0; sector = Int(table, checked(sector * sizeof(int))))
        {
            // Only a chain that loops can be longer than the file.
            var rest =
                bytes.Length < sectors.Length ? sectors[checked(sector * size)..] : throw new InvalidDataException();
            bytes.Write(rest[..Math.Min(size, rest.Length)]);
        }

        return bytes.ToArray();
    }

    private byte[] ReadChain(int start) => Follow(start, _table, _file.AsSpan(_sectorSize), _sectorSize);

    private ReadOnlySpan<byte> Sector(int number) => _file.AsSpan(checked((number + 1) * _sectorSize), _sectorSize);

    private byte[] ReadTable()
    {
        using var table = new MemoryStream();
        ReadOnlySpan<byte> list = _file.AsSpan(76, TableSectorsInHeader * sizeof(int));
        var nextList = Int(_file, 68);
        for (
            var count = Math.Min(Int(_file, 44), _file.Length / _sectorSize);
            count > 0;
            count--, list = list[sizeof(int)..]
        )
        {
            if (list.IsEmpty)
            {
                list = Sector(nextList)[..^sizeof(int)];
                nextList = Int(Sector(nextList), list.Length);
            }

            table.Write(Sector(Int(list, 0)));
        }

        return table.ToArray();
    }
}
