using System.Buffers.Binary;
using SharpCompress.Compressors.LZMA;

namespace CPcode.Content.Archives;

/// <summary>
/// Weighs the sizes and counts in a 7z archive's header, for which the library would make room unasked.
/// </summary>
internal sealed class SevenZipHeaders(Stream file, ReadContext context)
{
    private const int StartSize = 32;
    private const int OffsetOfHeaderPlace = 12;
    private const long Lzma = 0x030101;
    private const long Lzma2 = 0x21;
    private const long Ppmd = 0x030401;
    private const long Aes = 0x06F10701;
    private const int MostCoders = 64;

    private readonly List<Folder> _folders = [];
    private ReadOnlyMemory<byte> _header;
    private long _packStart;
    private long _packLength;
    private long _unaccounted;

    private enum Tag
    {
        End = 0,
        Header = 1,
        MainStreams = 4,
        Files = 5,
        Packs = 6,
        Folders = 7,
        Substreams = 8,
        Sizes = 9,
        Checksums = 10,
        FolderList = 11,
        UnpackedSizes = 12,
        StreamCounts = 13,
        PackedHeader = 23,
    }

    /// <summary>Gives what will be left unread, and throws if nothing can be read.</summary>
    public IEnumerable<string> Check()
    {
        var start = ReadAt(0, StartSize).AsSpan(OffsetOfHeaderPlace);
        var offset = BinaryPrimitives.ReadInt64LittleEndian(start);
        var length = BinaryPrimitives.ReadInt64LittleEndian(start[sizeof(long)..]);
        _header = ReadAt(StartSize + offset, length);
        var isAtEnd = Unpacking.HasOnlyZeros(file);
        _unaccounted = offset;
        if (length > 0)
        {
            ReadHeader();
        }

        return isAtEnd && _unaccounted <= 0 ? [] : ["The 7z archive holds, or is followed by, other data."];
    }

    private static void Expect(bool isSound)
    {
        if (!isSound)
        {
            throw new InvalidDataException();
        }
    }

    private byte[] ReadAt(long offset, long length)
    {
        if (offset < 0 || length < 0 || length > file.Length - offset)
        {
            throw new UnreadableException("The 7z archive is cut short, or is one of several volumes.");
        }

        Unpacking.RequireDictionary(length, context.Options);
        var bytes = new byte[length];
        file.Position = offset;
        file.ReadExactly(bytes);
        return bytes;
    }

    private void ReadHeader()
    {
        if (Takes(Tag.PackedHeader))
        {
            ReadStreams();
            UnpackHeader(_folders.Single());
            _folders.Clear();
        }

        Expect(Takes(Tag.Header));
        if (Takes(Tag.MainStreams))
        {
            ReadStreams();
        }

        if (Takes(Tag.Files))
        {
            Count();
        }
        else
        {
            Expect(_folders.Count == 0 && Takes(Tag.End));
        }
    }

    private void UnpackHeader(Folder folder)
    {
        if (folder.Coders.Exists(coder => coder.Method == Aes))
        {
            throw new UnreadableException(Problem.Encrypted("The 7z archive is encrypted."));
        }

        var (method, properties) = folder.Coders.Single();
        Expect(method is Lzma or Lzma2);
        Unpacking.RequireDictionary(folder.Size, context.Options);
        context.Budget.Charge(folder.Size);
        using var packed = new MemoryStream(ReadAt(StartSize + _packStart, _packLength));
        using var unpacked = LzmaStream.Create(properties, packed, _packLength, folder.Size);
        var header = new byte[folder.Size];
        unpacked.ReadExactly(header);
        _header = header;
    }

    private void ReadStreams()
    {
        if (Takes(Tag.Packs))
        {
            _packStart = Number();
            var packs = Count();
            Expect(Takes(Tag.Sizes));
            _packLength = Sum(packs);
            _unaccounted -= _packLength;
            ReadChecksums(packs);
            Expect(Takes(Tag.End));
        }

        if (Takes(Tag.Folders))
        {
            ReadFolders();
        }

        if (Takes(Tag.Substreams))
        {
            ReadSubstreams();
        }

        Expect(Takes(Tag.End));
    }

    private void ReadFolders()
    {
        Expect(Takes(Tag.FolderList));
        var count = Count();
        Expect(Byte() == 0);
        while (_folders.Count < count)
        {
            _folders.Add(ReadFolder());
        }

        Expect(Takes(Tag.UnpackedSizes));
        _folders.ForEach(folder => folder.Size = Sum(folder.Outputs));
        foreach (var (folder, hasChecksum) in _folders.Zip(ReadChecksums(count)))
        {
            folder.HasChecksum = hasChecksum;
        }

        Expect(Takes(Tag.End));
    }

    private Folder ReadFolder()
    {
        const int IdLengthMask = 0x0F;
        const int HasSeveralStreams = 0x10;
        const int HasProperties = 0x20;
        var (folder, inputs, dictionaries) = (new Folder(), 0, 0L);
        for (var coders = Count(MostCoders); coders > 0; coders--)
        {
            var flags = Byte();
            var method = Take(flags & IdLengthMask).Aggregate(0L, (id, next) => (id << 8) | next);
            inputs += (flags & HasSeveralStreams) == 0 ? 1 : Count(MostCoders);
            folder.Outputs += (flags & HasSeveralStreams) == 0 ? 1 : Count(MostCoders);
            var properties = (flags & HasProperties) == 0 ? [] : Take(Count(byte.MaxValue));
            folder.Coders.Add((method, properties));
            dictionaries += method switch
            {
                Lzma or Ppmd => BinaryPrimitives.ReadUInt32LittleEndian(properties.AsSpan(1)),
                Lzma2 => Unpacking.Lzma2Dictionary(properties[0]),
                _ => 0,
            };
        }

        Unpacking.RequireDictionary(dictionaries, context.Options);
        var bonds = folder.Outputs - 1;
        var packs = inputs - bonds;
        Sum((2 * bonds) + (packs > 1 ? packs : 0));
        return folder;
    }

    private void ReadSubstreams()
    {
        var hasCounts = Takes(Tag.StreamCounts);
        var counts = _folders.ConvertAll(_ => hasCounts ? Count() : 1);
        RequireEntries(counts.Sum());
        if (Takes(Tag.Sizes))
        {
            Sum(counts.Sum(count => Math.Max(0, count - 1)));
        }

        ReadChecksums(_folders.Zip(counts, (folder, count) => count == 1 && folder.HasChecksum ? 0 : count).Sum());
        Expect(Takes(Tag.End));
    }

    /// <summary>Tells which of the items have one.</summary>
    private bool[] ReadChecksums(int count)
    {
        if (!Takes(Tag.Checksums))
        {
            return [];
        }

        var bits = Byte() == 0 ? Take((count + 7) / 8) : null;
        bool[] has =
        [
            .. Enumerable.Range(0, count).Select(i => bits is null || (bits[i / 8] & (0x80 >> (i % 8))) != 0),
        ];
        Take(has.Count(isThere => isThere) * sizeof(uint));
        return has;
    }

    private bool Takes(Tag tag)
    {
        var isNext = _header.Span.StartsWith((byte)tag);
        if (isNext)
        {
            _header = _header[1..];
        }

        return isNext;
    }

    private int Byte() => Take(1)[0];

    private byte[] Take(int count)
    {
        Expect(count <= _header.Length);
        var bytes = _header[..count].ToArray();
        _header = _header[count..];
        return bytes;
    }

    /// <summary>
    /// The leading ones of the first byte count the bytes that follow, and its other bits are the highest.
    /// </summary>
    private long Number()
    {
        var first = Byte();
        var (more, number) = (byte.LeadingZeroCount((byte)~first), 0L);
        for (var i = 0; i < more; i++)
        {
            number |= (long)Byte() << (8 * i);
        }

        number |= (long)(first & (0x7F >> more)) << (8 * more);
        Expect(number >= 0);
        return number;
    }

    private long Sum(int count) => Enumerable.Range(0, count).Sum(_ => Number());

    private int Count(int most)
    {
        var count = Number();
        Expect(count <= most);
        return (int)count;
    }

    private int Count() => RequireEntries(Number());

    private int RequireEntries(long count) =>
        count <= context.Options.EntryLimit
            ? (int)count
            : throw new LimitException(
                $"The 7z archive holds more than {context.Options.EntryLimit} entries",
                nameof(context.Options.EntryLimit)
            );

    private sealed class Folder
    {
        public List<(long Method, byte[] Properties)> Coders { get; } = [];

        public int Outputs { get; set; }

        public long Size { get; set; }

        public bool HasChecksum { get; set; }
    }
}
