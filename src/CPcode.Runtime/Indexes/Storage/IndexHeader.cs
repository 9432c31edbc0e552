using System.Buffers.Binary;

namespace CPcode.Indexes;

/// <summary>
/// The start of an index, which is all that can be read without the key. <c>docs/indexes.md</c> has the layout.
/// </summary>
/// <param name="Salt">See <see cref="IndexKeys.Salt"/>.</param>
/// <param name="KeyCheck">See <see cref="IndexKeys.Check"/>.</param>
/// <param name="CatalogStart">Where the encrypted <see cref="Catalog"/> starts. It runs to the end of the file.</param>
/// <param name="FileLength">The length of the whole file.</param>
internal sealed record IndexHeader(byte[] Salt, byte[] KeyCheck, long CatalogStart, long FileLength)
{
    public const int Length = ChecksumAt + sizeof(uint);

    /// <summary>Raise it with any change to the layout, the hashes, or how text becomes words.</summary>
    private const int Version = 1;

    private const int VersionAt = 8;
    private const int SaltAt = VersionAt + sizeof(int);
    private const int KeyCheckAt = SaltAt + IndexKeys.SaltLength;
    private const int CatalogStartAt = KeyCheckAt + IndexKeys.CheckLength;
    private const int FileLengthAt = CatalogStartAt + sizeof(long);
    private const int ChecksumAt = FileLengthAt + sizeof(long);

    public static ReadOnlySpan<byte> Signature => "CPcodeIx"u8;

    public static IndexHeader Read(IndexBytes file, string name)
    {
        var bytes = file.Slice(0, (int)Math.Min(Length, file.Length));
        if (!bytes.StartsWith(Signature))
        {
            throw new CpIndexException($"'{name}' is not an index. 'cpcode index' makes one.");
        }

        if (bytes.Length < Length)
        {
            throw IndexFile.Damaged(name, "it is cut short");
        }

        if (BinaryPrimitives.ReadInt32LittleEndian(bytes[VersionAt..]) is not Version and var version)
        {
            throw new CpIndexException(
                $"The index '{name}' has the format {version}, but this release reads {Version}. Build it again with this release."
            );
        }

        if (BinaryPrimitives.ReadUInt32LittleEndian(bytes[ChecksumAt..]) != Checksum.Of(bytes[..ChecksumAt]))
        {
            throw IndexFile.Damaged(name);
        }

        var header = new IndexHeader(
            bytes[SaltAt..KeyCheckAt].ToArray(),
            bytes[KeyCheckAt..CatalogStartAt].ToArray(),
            BinaryPrimitives.ReadInt64LittleEndian(bytes[CatalogStartAt..]),
            BinaryPrimitives.ReadInt64LittleEndian(bytes[FileLengthAt..])
        );
        if (header.FileLength != file.Length)
        {
            throw IndexFile.Damaged(name, $"it has {file.Length} bytes, but was written with {header.FileLength}");
        }

        var hasCatalog =
            header.CatalogStart >= Length && file.Length - header.CatalogStart is > Length and < int.MaxValue;
        return hasCatalog ? header : throw IndexFile.Damaged(name);
    }

    public byte[] ToBytes()
    {
        var bytes = new byte[Length];
        Signature.CopyTo(bytes);
        BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(VersionAt), Version);
        Salt.CopyTo(bytes, SaltAt);
        KeyCheck.CopyTo(bytes, KeyCheckAt);
        BinaryPrimitives.WriteInt64LittleEndian(bytes.AsSpan(CatalogStartAt), CatalogStart);
        BinaryPrimitives.WriteInt64LittleEndian(bytes.AsSpan(FileLengthAt), FileLength);
        BinaryPrimitives.WriteUInt32LittleEndian(bytes.AsSpan(ChecksumAt), Checksum.Of(bytes.AsSpan(0, ChecksumAt)));
        return bytes;
    }
}
