namespace CPcode.Content;

/// <summary>
/// Notices one-byte digits in UTF-16 or UTF-32, as when a command appends to
/// PowerShell's log. Decoding would hide them.
/// </summary>
internal sealed class NarrowDigitWatcher(Stream wide) : ForwardStream
{
    private const int MinDigits = 9;

    private int _digits;

    public bool HasSeenNumber { get; private set; }

    protected override int ReadSome(Span<byte> buffer)
    {
        var count = wide.Read(buffer);
        foreach (var value in buffer[..count])
        {
            if (char.IsAsciiDigit((char)value))
            {
                _digits++;
            }
            else if (value is not ((byte)' ' or (byte)'-'))
            {
                _digits = 0;
            }

            HasSeenNumber |= _digits >= MinDigits;
        }

        return count;
    }
}
