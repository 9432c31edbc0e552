using System.Text;

namespace CPcode.Content.Archives;

/// <summary>
/// Walks a RAR archive's blocks for what the library passes over in silence, and weighs its dictionaries.
/// </summary>
internal sealed class RarHeaders(Stream file, ReadContext context)
{
    private const int OldSignatureSize = 7;
    private const int LongestHeader = 2 << 20;
    private const long SmallestDictionary = 128 << 10;
    private static readonly Problem Encrypted = Problem.Encrypted("The RAR archive is encrypted.");

    private enum Kind
    {
        Other,
        Volume,
        Service,
        StoredService,
        End,
    }

    /// <summary>Gives the comment and what will be left unread, and throws if nothing can be read.</summary>
    public IEnumerable<CpPart> Check()
    {
        using var reader = new BinaryReader(file, Encoding.UTF8, leaveOpen: true);
        var isOld = reader.ReadBytes(OldSignatureSize)[^1] == 0;
        file.Position += isOld ? 0 : 1;
        while (Next(reader, isOld) is { } block)
        {
            var start = file.Position;
            if (block.Kind == Kind.End)
            {
                if (!Unpacking.HasOnlyZeros(file))
                {
                    yield return context.Unreadable("", "The RAR archive is followed by other data.");
                }

                yield break;
            }

            foreach (var part in ReadExtra(block, start))
            {
                yield return part;
            }

            file.Position = start + block.DataSize;
        }

        // The oldest archives have no block that marks their end.
        if (!isOld || file.Position != file.Length)
        {
            yield return context.Unreadable("", "The RAR archive is damaged or cut short.");
        }
    }

    private IEnumerable<CpPart> ReadExtra(Block block, long start) =>
        block switch
        {
            { Kind: Kind.Volume } => [context.Unreadable("", "The RAR archive is one of several volumes.")],

            // An index, recovery data, permissions, owners and a signature.
            { Name: "QO" or "RR" or "ACL" or "UOW" or "AV" } => [],
            { Kind: Kind.StoredService } => context.ReadNested(block.Name == "CMT" ? "comment" : "file stream", () =>
                new SliceStream(file, start, block.DataSize)
            ),
            { Kind: Kind.Service } => [context.Unreadable("", "A packed comment or file stream in RAR is not read.")],
            _ => [],
        };

    private Block? Next(BinaryReader reader, bool isOld)
    {
        var start = file.Position;
        try
        {
            var block = isOld ? ReadOldBlock(reader) : ReadBlock(reader);
            if (block.DataSize >= 0 && block.DataSize <= file.Length - file.Position)
            {
                return block;
            }
        }
        catch (Exception exception) when (exception is EndOfStreamException or InvalidDataException or FormatException)
        {
            // The caller reports the damage, and the entries before it are still read.
        }

        file.Position = start;
        return null;
    }

    private static BinaryReader Take(BinaryReader reader, long length)
    {
        var bytes = length is >= 0 and <= LongestHeader ? reader.ReadBytes((int)length) : null;
        return bytes?.Length == length ? new(new MemoryStream(bytes)) : throw new EndOfStreamException();
    }

    private static Block ReadOldBlock(BinaryReader reader)
    {
        const int CommonSize = 7,
            MethodOffset = 18,
            Stored = 0x30;
        const int Main = 0x73,
            File = 0x74,
            OldComment = 0x75,
            Service = 0x7A,
            End = 0x7B;
        const int IsVolume = 1,
            HasArchiveComment = 2,
            HasFileComment = 8,
            IsEncrypted = 0x80,
            IsLarge = 0x100,
            HasData = 0x8000;

        reader.ReadUInt16();
        var (type, flags) = (reader.ReadByte(), reader.ReadUInt16());
        using var header = Take(reader, reader.ReadUInt16() - CommonSize);
        long size = (flags & HasData) != 0 || type is File or Service ? header.ReadUInt32() : 0;
        if (type is not (File or Service))
        {
            return type switch
            {
                Main when (flags & IsEncrypted) != 0 => throw new UnreadableException(Encrypted),
                Main when (flags & IsVolume) != 0 => new(Kind.Volume, size),
                Main when (flags & HasArchiveComment) != 0 => new(Kind.Service, size),
                OldComment => new(Kind.Service, size),
                End => new(Kind.End, size),
                _ => new(Kind.Other, size),
            };
        }

        header.BaseStream.Position = MethodOffset;
        var (method, nameLength) = (header.ReadByte(), header.ReadUInt16());
        header.ReadUInt32();
        if ((flags & IsLarge) != 0)
        {
            size |= header.ReadInt64() << 32;
        }

        if (type == File)
        {
            return new((flags & HasFileComment) == 0 ? Kind.Other : Kind.Service, size);
        }

        var name = Encoding.ASCII.GetString(header.ReadBytes(nameLength));
        return new(method == Stored ? Kind.StoredService : Kind.Service, size, name);
    }

    private Block ReadBlock(BinaryReader reader)
    {
        const int Main = 1,
            File = 2,
            Service = 3,
            Encryption = 4,
            End = 5;
        const int HasExtra = 1,
            HasData = 2,
            IsVolume = 1;

        reader.ReadUInt32();
        using var header = Take(reader, reader.ReadNumber());
        var (type, flags) = (header.ReadNumber(), header.ReadNumber());
        if ((flags & HasExtra) != 0)
        {
            header.ReadNumber();
        }

        var size = (flags & HasData) == 0 ? 0 : header.ReadNumber();
        return type switch
        {
            Encryption => throw new UnreadableException(Encrypted),
            Main when (header.ReadNumber() & IsVolume) != 0 => new(Kind.Volume, size),
            File or Service => ReadFileHeader(header, size, isService: type == Service),
            End => new(Kind.End, size),
            _ => new(size > 0 ? Kind.Service : Kind.Other, size),
        };
    }

    private Block ReadFileHeader(BinaryReader header, long size, bool isService)
    {
        const int HasTimeAndChecksum = 6;
        const int LongestServiceName = 8;
        const int MethodBits = 0x380;
        const int DictionaryShift = 10;
        const int DictionaryMask = 0x1F;

        var flags = header.ReadNumber();

        // The unpacked size, which may be unknown, and the attributes.
        header.Read7BitEncodedInt64();
        header.ReadNumber();
        header.BaseStream.Position += long.PopCount(flags & HasTimeAndChecksum) * sizeof(uint);
        var packing = header.ReadNumber();

        // The operating system.
        header.ReadNumber();
        var nameLength = header.ReadNumber();
        var isStored = (packing & MethodBits) == 0;
        if (isService)
        {
            var name = Encoding.ASCII.GetString(header.ReadBytes((int)Math.Min(nameLength, LongestServiceName)));
            return new(isStored ? Kind.StoredService : Kind.Service, size, name);
        }

        var doublings = (int)(packing >> DictionaryShift) & DictionaryMask;
        Unpacking.RequireDictionary(SmallestDictionary << doublings, context.Options);
        return new(Kind.Other, size);
    }

    private sealed record Block(Kind Kind, long DataSize, string Name = "");
}
