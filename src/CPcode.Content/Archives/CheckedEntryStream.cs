namespace CPcode.Content.Archives;

/// <summary>
/// Checks an entry's length and CRC-32. The readers of .NET check neither, and end
/// in silence where an entry lies or is cut.
/// </summary>
internal sealed class CheckedEntryStream(Stream entry, long length, uint? checksum) : ForwardStream
{
    private const uint Polynomial = 0xEDB88320;

    private static readonly uint[] Table = [.. Enumerable.Range(0, 256).Select(Remainder)];

    private long _length;
    private uint _crc = uint.MaxValue;

    protected override int ReadSome(Span<byte> buffer)
    {
        var count = entry.Read(buffer);
        _length += count;
        if (checksum is not null)
        {
            var (crc, table) = (_crc, Table);
            foreach (var value in buffer[..count])
            {
                crc = table[(byte)(crc ^ value)] ^ (crc >> 8);
            }

            _crc = crc;
        }

        if (count == 0)
        {
            RequireWhole();
        }

        return count;
    }

    protected override void Dispose(bool disposing)
    {
        // A tar entry's stream belongs to its reader, which still has to skip the rest.
        if (disposing && checksum is not null)
        {
            entry.Dispose();
        }

        base.Dispose(disposing);
    }

    private void RequireWhole()
    {
        if (_length < length)
        {
            throw new UnreadableException("The entry is cut short.");
        }

        if (checksum is { } stated && stated != ~_crc)
        {
            throw new UnreadableException("The entry is damaged: its checksum is wrong.");
        }
    }

    private static uint Remainder(int value)
    {
        var remainder = (uint)value;
        for (var bit = 0; bit < 8; bit++)
        {
            remainder = (remainder >> 1) ^ ((remainder & 1) * Polynomial);
        }

        return remainder;
    }
}
