namespace CPcode.Scanning;

/// <summary>
/// Decodes one run of base64 as it comes, across its line breaks and the escapes of its own characters.
/// </summary>
internal struct Base64Reader(Base64Content content)
{
    private const int EscapeDepth = 3;

    // Mail, PEM and the base64 command wrap within these.
    private const int NarrowestLine = 60;
    private const int WidestLine = 128;
    private const int DeepestIndent = 24;

    private int _bits;
    private int _bitCount;
    private long _lineLength;

    // How many characters have come since the last other byte, up to two.
    private int _characters;

    public bool HasEnded { get; private set; }

    /// <summary>
    /// Reads on from an index until a limit, the run's end or a full target. Gives the bytes written.
    /// </summary>
    public int Read(ReadOnlySpan<byte> text, ref int index, int limit, Span<byte> target)
    {
        if (content is Base64Content.Hex or Base64Content.HexFile)
        {
            return ReadHex(text, ref index, limit, target);
        }

        var written = 0;
        while (index < limit && written < target.Length && !HasEnded)
        {
            var (length, character) = Next(text, index);
            var value = Base64Runs.ValueOf(character);
            if (value < 0)
            {
                index = PassBreak(text, index);
                continue;
            }

            index += length;
            _lineLength++;
            (_bits, _bitCount) = ((_bits << 6) | value, _bitCount + 6);
            if (_bitCount >= 8)
            {
                _bitCount -= 8;
                written += Write((byte)(_bits >> _bitCount), target[written..]);
            }
        }

        return written;
    }

    private static Escape Next(ReadOnlySpan<byte> text, int index) =>
        Base64Runs.ValueOf(text.At(index)) >= 0 ? new(1, text[index]) : Escapes.ReadNested(text[index..], EscapeDepth);

    /// <summary>The index after up to some characters that are one of two.</summary>
    private static int Skip(ReadOnlySpan<byte> text, int index, int most, char one, char other)
    {
        for (; most > 0; most--)
        {
            var (length, character) = Next(text, index);
            if (character != one && character != other)
            {
                break;
            }

            index += length;
        }

        return index;
    }

    private int ReadHex(ReadOnlySpan<byte> text, ref int index, int limit, Span<byte> target)
    {
        var written = 0;
        while (index < limit && written < target.Length && !HasEnded)
        {
            if (HexRuns.ByteAt(text, index) is >= 0 and var value)
            {
                written += Write((byte)value, target[written..]);
                (index, _lineLength) = (index + 2, _lineLength + 2);
                continue;
            }

            // Tools such as xxd wrap their lines as base64 does.
            var next = Skip(text, index, 2, '\r', '\n');
            HasEnded = next == index || _lineLength is < NarrowestLine or > WidestLine || !HexGoesOnAt(text, next);
            (index, _lineLength) = (HasEnded ? index : next, 0);
        }

        return written;
    }

    /// <summary>
    /// In a list of hashes, one line may start like text by chance. That must not bring in all the others.
    /// </summary>
    private readonly bool HexGoesOnAt(ReadOnlySpan<byte> text, int index)
    {
        const int Bytes = 8;
        var odd = 0;
        for (var count = 0; count < Bytes && HexRuns.ByteAt(text, index + (2 * count)) is >= 0 and var value; count++)
        {
            odd += value == 0 || Base64Runs.IsTextByte(value) ? 0 : 1;
        }

        return HexRuns.ByteAt(text, index) >= 0 && (odd == 0 || content == Base64Content.HexFile);
    }

    /// <summary>Writes a decoded byte as text is to have it, and gives how many bytes that is.</summary>
    private int Write(byte value, Span<byte> target)
    {
        // UTF-16 reads as ASCII without its NULs. In binary data, any other byte parts two strings.
        var isMixed = content is Base64Content.Binary or Base64Content.Hex;
        var isFiller = value == 0 && (content == Base64Content.Utf16Text || (isMixed && _characters == 1));
        var isCharacter = Base64Runs.IsTextByte(value) && (value < 0x80 || content == Base64Content.Hex);
        _characters = isCharacter ? Math.Min(2, _characters + 1) : 0;
        target[0] = isMixed && !isCharacter ? (byte)'\n' : value;
        return isFiller ? 0 : 1;
    }

    /// <summary>Gives the start of the run's next line, or else ends the run after its padding.</summary>
    private int PassBreak(ReadOnlySpan<byte> text, int index)
    {
        var lineStart = Skip(text, index, 2, '\r', '\n');
        var next = Skip(text, lineStart, DeepestIndent, ' ', '\t');
        var isWrapped = lineStart > index && _bitCount == 0 && _lineLength is >= NarrowestLine and <= WidestLine;
        _lineLength = 0;
        HasEnded = !isWrapped || !GoesOnAt(text, next);
        return HasEnded ? Skip(text, index, _bitCount / 2, '=', '=') : next;
    }

    /// <summary>
    /// Whether the first four characters of a line carry on the content, as the first word of prose seldom does.
    /// </summary>
    private readonly bool GoesOnAt(ReadOnlySpan<byte> text, int index)
    {
        var (bits, count) = (0, 0);
        var next = Next(text, index);
        for (; count < 4 && Base64Runs.ValueOf(next.Character) >= 0; count++)
        {
            bits |= Base64Runs.ValueOf(next.Character) << (18 - (6 * count));
            index += next.Length;
            next = Next(text, index);
        }

        if (count < 2 || (count < 4 && next.Character != '='))
        {
            return false;
        }

        for (var shift = 16; count > 1 && content == Base64Content.Text; count--, shift -= 8)
        {
            if (!Base64Runs.IsTextByte((byte)(bits >> shift)))
            {
                return false;
            }
        }

        return true;
    }
}
