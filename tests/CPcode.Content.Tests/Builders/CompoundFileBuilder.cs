using System.Buffers.Binary;
using System.Text;

namespace CPcode.Content.Tests;

/// <summary>Writes an OLE compound file. A slash in a path parts a storage from what it holds.</summary>
internal static class CompoundFileBuilder
{
    private const int MiniSectorSize = 64;
    private const int MiniStreamCutoff = 4096;
    private const int EntrySize = 128;
    private const int None = -1;
    private const int EndOfChain = -2;

    public static byte[] Build(params (string Path, byte[] Content)[] streams) => Build(sectorShift: 12, streams);

    /// <summary>Version 3 has sectors of 2^9 bytes, and version 4 of 2^12.</summary>
    public static byte[] Build(byte sectorShift, params (string Path, byte[] Content)[] streams)
    {
        var sectorSize = 1 << sectorShift;
        var (sectors, miniSectors) = (new Sectors(sectorSize), new Sectors(MiniSectorSize));
        List<byte[]> entries = [Entry("Root Entry", type: 5)];
        Dictionary<string, byte[]> storages = new() { [""] = entries[0] };
        foreach (var (path, content) in streams)
        {
            var entry = Add(path, type: 2);
            Put(entry, 116, (content.Length < MiniStreamCutoff ? miniSectors : sectors).Add(content), content.Length);
        }

        Put(entries[0], 116, sectors.Add([.. miniSectors.Bytes]), miniSectors.Bytes.Count);
        var miniTable = miniSectors.Table();
        var miniTableStart = sectors.Add(miniTable);
        var directoryStart = sectors.Add([.. entries.SelectMany(entry => entry)]);
        var table = sectors.Table();
        var tableSectors = Enumerable.Range(sectors.Add(table), SectorsFor(table)).ToArray();

        var header = new byte[sectorSize];
        Convert.FromHexString("D0CF11E0A1B11AE1").CopyTo(header, 0);
        Convert.FromHexString("3E000400FEFF0C000600").CopyTo(header, 24);
        (header[26], header[30]) = ((byte)(sectorShift / 3), sectorShift);
        Put(header, 44, tableSectors.Length, directoryStart, 0, MiniStreamCutoff);
        Put(header, 60, miniTableStart, SectorsFor(miniTable), EndOfChain, 0);
        Put(header, 76, tableSectors);
        return [.. header, .. sectors.Bytes];

        int SectorsFor(byte[] bytes) => (bytes.Length + sectorSize - 1) / sectorSize;

        byte[] Add(string path, byte type)
        {
            var slash = path.LastIndexOf('/');
            var folder = path[..Math.Max(slash, 0)];
            if (!storages.TryGetValue(folder, out var parent))
            {
                parent = Add(folder, type: 1);
                storages[folder] = parent;
            }

            // The new entry becomes the first child, with the earlier ones to its right.
            var entry = Entry(path[(slash + 1)..], type);
            parent.AsSpan(76, sizeof(int)).CopyTo(entry.AsSpan(72));
            Put(parent, 76, entries.Count);
            entries.Add(entry);
            return entry;
        }
    }

    private static byte[] Entry(string name, byte type)
    {
        var entry = new byte[EntrySize];
        entry[64] = (byte)(Encoding.Unicode.GetBytes(name, entry) + sizeof(char));
        entry[66] = type;
        Put(entry, 68, None, None, None);
        return entry;
    }

    private static void Put(byte[] bytes, int offset, params int[] values)
    {
        foreach (var (index, value) in values.Index())
        {
            BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(offset + (index * sizeof(int))), value);
        }
    }

    private sealed class Sectors(int size)
    {
        private readonly List<int> _next = [];

        public List<byte> Bytes { get; } = [];

        public byte[] Table() => [.. _next.SelectMany(BitConverter.GetBytes)];

        /// <summary>Gives the first sector of the new chain.</summary>
        public int Add(byte[] content)
        {
            if (content.Length == 0)
            {
                return EndOfChain;
            }

            var (start, count) = (_next.Count, (content.Length + size - 1) / size);
            _next.AddRange([.. Enumerable.Range(start + 1, count - 1), EndOfChain]);
            Bytes.AddRange(content);
            Bytes.AddRange(new byte[(count * size) - content.Length]);
            return start;
        }
    }
}
