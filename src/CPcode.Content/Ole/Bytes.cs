using System.Buffers.Binary;

namespace CPcode.Content.Ole;

/// <summary>
/// Reads little-endian numbers and ranges. What lies outside the bytes means that the file is damaged.
/// </summary>
internal static class Bytes
{
    public static ReadOnlyMemory<byte> Range(this ReadOnlyMemory<byte> bytes, long offset, long length) =>
        offset >= 0 && length >= 0 && offset + length <= bytes.Length
            ? bytes.Slice((int)offset, (int)length)
            : throw new InvalidDataException();

    public static ReadOnlyMemory<byte> From(this ReadOnlyMemory<byte> bytes, long offset) =>
        bytes.Range(offset, bytes.Length - offset);

    public static int ByteAt(this ReadOnlyMemory<byte> bytes, long offset) => bytes.Range(offset, 1).Span[0];

    public static int UInt16At(this ReadOnlyMemory<byte> bytes, long offset) =>
        BinaryPrimitives.ReadUInt16LittleEndian(bytes.Range(offset, sizeof(ushort)).Span);

    public static int Int32At(this ReadOnlyMemory<byte> bytes, long offset) =>
        BinaryPrimitives.ReadInt32LittleEndian(bytes.Range(offset, sizeof(int)).Span);

    public static MemoryStream OpenStream(this ReadOnlyMemory<byte> bytes) => new(bytes.ToArray());
}
