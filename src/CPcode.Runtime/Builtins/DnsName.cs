namespace CPcode.CompilerServices;

/// <summary>Reads the compressed names of RFC 1035, section 4.1.4.</summary>
internal static class DnsName
{
    /// <summary>The longest name in wire form, with the length byte of each label and of the root.</summary>
    public const int MaxLength = 255;

    private const int MaxLabelLength = 63;
    private const int PointerFlag = 0xC0;

    // Following more pointers than there are targets means a loop.
    private const int PointerTargets = 1 << 14;

    /// <summary>
    /// Expands the name at <paramref name="position"/> into <paramref name="buffer"/>,
    /// and finds the offset after its stored form.
    /// </summary>
    public static bool TryRead(
        ReadOnlySpan<byte> message,
        int position,
        Span<byte> buffer,
        out ReadOnlySpan<byte> name,
        out int next
    )
    {
        name = default;
        next = 0;
        int length = 0,
            pointers = 0;
        while ((uint)position < (uint)message.Length && pointers <= PointerTargets)
        {
            int head = message[position];
            position++;
            if (head == 0)
            {
                name = buffer[..Math.Max(length - 1, 0)];
                next = pointers == 0 ? position : next;
                return true;
            }

            if (head >= PointerFlag && position < message.Length)
            {
                next = pointers == 0 ? position + 1 : next;
                pointers++;
                position = ((head - PointerFlag) << 8) | message[position];
            }
            else if (head <= MaxLabelLength && head <= message.Length - position && length + head + 1 < MaxLength)
            {
                message.Slice(position, head).CopyTo(buffer[length..]);
                buffer[length + head] = (byte)'.';
                length += head + 1;
                position += head;
            }
            else
            {
                break;
            }
        }

        return false;
    }
}
