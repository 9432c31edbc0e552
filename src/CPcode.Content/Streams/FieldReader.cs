using System.Buffers.Binary;

namespace CPcode.Content;

/// <summary>
/// Takes little-endian fields in turn. A length that the data does not have is an <see cref="EndOfStreamException"/>.
/// </summary>
internal sealed class FieldReader(ReadOnlyMemory<byte> data)
{
    private ReadOnlyMemory<byte> _rest = data;

    public int Remaining => _rest.Length;

    public int UInt16() => BinaryPrimitives.ReadUInt16LittleEndian(Bytes(sizeof(ushort)).Span);

    public int Int32() => BinaryPrimitives.ReadInt32LittleEndian(Bytes(sizeof(int)).Span);

    public void Skip(int length) => Bytes(length);

    public ReadOnlyMemory<byte> Bytes(int length)
    {
        var bytes = (uint)length <= _rest.Length ? _rest[..length] : throw new EndOfStreamException();
        _rest = _rest[length..];
        return bytes;
    }
}
