using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;

namespace CPcode.Scanning;

internal enum Base64Content
{
    Unknown,
    Text,
    Utf16Text,

    /// <summary>Binary data with a string near its start.</summary>
    Binary,

    /// <summary>Text in hexadecimal digits, which are characters of base64 too.</summary>
    Hex,
    HexFile,
    File,

    /// <summary>Packed text without any header, as draw.io and SAML write it.</summary>
    Deflate,

    /// <summary>A picture that is too small for text.</summary>
    Icon,
}

/// <summary>Finds runs of base64 and base64url, and tells by their first bytes what they hold.</summary>
internal static class Base64Runs
{
    /// <summary>The fewest characters of a run, which are those for nine digits.</summary>
    public const int ShortestRun = 12;

    private const int HeadCharacters = 128;

    // A run may follow the marks of a path, a name or a diff, which are base64 characters too.
    private const int LongestPrefix = 64;

    private static readonly sbyte[] Values = CreateValues();

    /// <summary>The six bits of a character, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int ValueOf(int character) => (uint)character < (uint)Values.Length ? Values[character] : -1;

    /// <summary>The start of the first run in a range that holds text or a file, or else the range's end.</summary>
    [SkipLocalsInit]
    public static int IndexOf(ReadOnlySpan<byte> text, int from, int to)
    {
        const int Step = ByteMasks.Size - ShortestRun;
        Unsafe.SkipInit(out ByteMasks.Spare spare);
        for (var block = from; block < to; block += Step)
        {
            var bytes = new ByteMasks(text[block..], spare);
            var marks = bytes.Equal('+') | bytes.Equal('/') | bytes.Equal('-') | bytes.Equal('_');
            var members = bytes.Letters() | bytes.Digits() | marks;

            // No text is written with the characters of numbers, dates and UUIDs alone.
            var twelves = StartsOfTwelve(members) & ~StartsOfTwelve(bytes.Digits() | bytes.InRange('a', 'f') | marks);
            var words = members & ~marks;
            var followsWord = (words << 1) | text.Bit(block - 1, Chars.Alphanumeric);

            // These would decode to a byte that only continues a character of UTF-8,
            // so only a long run can hold a string.
            var startsNoText = bytes.InRange('g', 'v');
            var mayBeLong = (StartsOfTwelve(members) >> ShortestRun) | ~ByteMasks.First(Step - ShortestRun + 1);
            var starts = (twelves & ~followsWord & (~startsNoText | mayBeLong)) | HexRuns.Starts(bytes);
            starts &= ByteMasks.First(Math.Min(Step, to - block));
            for (; starts != 0; starts &= starts - 1)
            {
                var start = block + BitOperations.TrailingZeroCount(starts);
                if (ContentAt(text, start) != Base64Content.Unknown)
                {
                    return start;
                }
            }
        }

        return to;
    }

    /// <summary>
    /// Whether a run's true start is hidden by an escape, as in <c>ab\/cd...</c>. The decoded text then has the run.
    /// </summary>
    public static bool FollowsEscape(ReadOnlySpan<byte> text, int start)
    {
        const int LongestReference = 6;
        var first = text.SkipBack(start, LongestPrefix, Chars.AnyBase64);
        for (var index = Math.Max(0, first - LongestReference); index < first; index++)
        {
            var escape = Escapes.Read(text[index..]);
            if (index + escape.Length > first || (index + escape.Length == first && ValueOf(escape.Character) >= 0))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether a decoded byte can be part of text.</summary>
    public static bool IsTextByte(int value) => value is >= ' ' and not 0x7F or '\t' or '\n' or '\r' or '\e';

    /// <summary>
    /// Whether a text changes between cases and digits as often as base64 does, and names and paths do not.
    /// </summary>
    public static bool IsNoise(ReadOnlySpan<byte> text)
    {
        var changes = 0;
        for (var index = 1; index < text.Length; index++)
        {
            var (previous, next) = ((char)text[index - 1], (char)text[index]);
            var leavesLowerCase =
                char.IsAsciiLetterLower(previous) && (char.IsAsciiLetterUpper(next) || char.IsAsciiDigit(next));
            var leavesDigits = char.IsAsciiDigit(previous) && char.IsAsciiLetterUpper(next);
            changes += leavesLowerCase || leavesDigits ? 1 : 0;
        }

        return text.Length >= 16 && changes * 6 > text.Length && text.HasBothCases() && text.HasDigit();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong StartsOfTwelve(ulong members)
    {
        var pairs = members & (members >> 1);
        var fours = pairs & (pairs >> 2);
        return fours & (fours >> 4) & (fours >> 8);
    }

    /// <summary>What the run holds that has at least <see cref="ShortestRun"/> characters from an index on.</summary>
    public static Base64Content ContentAt(ReadOnlySpan<byte> text, int start)
    {
        var mayBeHex = HexRuns.ByteAt(text, start) >= 0 && HexRuns.ByteAt(text, start + ShortestRun - 2) >= 0;
        var content = mayBeHex ? HexRuns.ContentAt(text, start) : Base64Content.Unknown;
        content = content == Base64Content.Unknown ? TextOrFileAt(text, start) : content;
        return content == Base64Content.Unknown && MayBeData(text, start) ? DataAt(text, start) : content;
    }

    /// <summary>Whether a whole run is long, and has more capitals than a name or a path.</summary>
    [SkipLocalsInit]
    private static bool MayBeData(ReadOnlySpan<byte> text, int start)
    {
        const int Shortest = 28;
        const int FewestCapitals = 7;
        const int FewestCapitalsAmongDigits = 3;
        Unsafe.SkipInit(out ByteMasks.Spare spare);
        var bytes = new ByteMasks(text[start..], spare);
        var marks = bytes.Equal('+') | bytes.Equal('/') | bytes.Equal('-') | bytes.Equal('_');
        var (first, capitals) = (ByteMasks.First(Shortest), bytes.InRange('A', 'Z'));
        var isLong = ((bytes.Letters() | bytes.Digits() | marks) & first) == first;
        var needed = (bytes.Digits() & first) == 0 ? FewestCapitals : FewestCapitalsAmongDigits;
        return isLong && BitOperations.PopCount(capitals & first) >= needed && ValueOf(text.At(start - 1)) < 0;
    }

    [SkipLocalsInit]
    private static Base64Content DataAt(ReadOnlySpan<byte> text, int start)
    {
        const int DataCharacters = 256;
        const int ShortestLine = 60;
        Span<byte> head = stackalloc byte[DataCharacters / 4 * 3];
        head = head[..Decode(text.After(start, DataCharacters), head)];

        // A later line of wrapped data starts no file, whatever its first bytes are.
        var lineEnd = text.SkipBack(start, 2, "\r\n"u8);
        var followsLine =
            lineEnd < start && lineEnd - text.SkipBack(lineEnd, ShortestLine, Chars.AnyBase64) == ShortestLine;
        return BinaryHeads.ContentOf(head, startsData: !followsLine);
    }

    private static Base64Content TextOrFileAt(ReadOnlySpan<byte> text, int start)
    {
        // Nearly all words and paths end here: they give a byte beyond ASCII, and no
        // first byte of UTF-8 with its second.
        var first = Quad(text, start);
        var bytes = ((ulong)(uint)first << 24) | (uint)Quad(text, start + 4);
        const ulong HighBits = 0x8080_8080_8080;
        var (high, leads) = (bytes & HighBits, bytes & (bytes << 1) & HighBits);
        var continuations = high & ~leads;
        var mayBeUtf8 = ((leads >> 8) & ~continuations) == 0 && (continuations & ~(high >> 8)) == 0;
        var hasOneAccent = continuations == 0 && BitOperations.PopCount(leads) == 1;

        // The first two bytes of the signatures and byte-order marks that are not UTF-8.
        var mayBeMarked = (first >> 8) is 0x1F8B or 0x28B5 or 0x377A or 0xD0CF or 0xFD37 or 0xFFFE or 0xFEFF;
        if (!mayBeUtf8 && !hasOneAccent && !mayBeMarked)
        {
            return Base64Content.Unknown;
        }

        return ContentOfHead(text, start, accents: hasOneAccent ? 1 : 0);
    }

    private static int Quad(ReadOnlySpan<byte> text, int index) =>
        (ValueOf(text[index]) << 18)
        | (ValueOf(text[index + 1]) << 12)
        | (ValueOf(text[index + 2]) << 6)
        | ValueOf(text[index + 3]);

    [SkipLocalsInit]
    private static Base64Content ContentOfHead(ReadOnlySpan<byte> text, int start, int accents)
    {
        Span<byte> head = stackalloc byte[HeadCharacters / 4 * 3];
        var shortest = head[..Decode(text.Slice(start, ShortestRun), head)];
        var isUtf16 = IsUtf16(shortest);
        var mayBeFile = FormatSniffer.ContainerBySignature(shortest) is not null;
        if (!isUtf16 && !mayBeFile && OddBytesIn(shortest) > accents)
        {
            return Base64Content.Unknown;
        }

        var prefix = start - text.SkipBack(start, LongestPrefix, Chars.AnyBase64);
        head = head[..Decode(text.After(start, HeadCharacters), head)];
        return (prefix, isUtf16, mayBeFile) switch
        {
            (LongestPrefix, _, _) => Base64Content.Unknown,
            (_, true, _) => Base64Content.Utf16Text,
            (_, _, true) when IsFile(head) => Base64Content.File,

            // A few odd bytes may be the letters of a code page.
            _ when OddBytesIn(head) <= head.Length / 16 => Base64Content.Text,
            _ => Base64Content.Unknown,
        };
    }

    private static bool IsUtf16(ReadOnlySpan<byte> shortest)
    {
        var text = FileSignatures.HasUtf16Mark(shortest) ? shortest[2..] : shortest;
        var isLittleEndian = text is [_, 0, _, 0, _, 0, _] or [_, 0, _, 0, _, 0, _, 0, _];
        var isBigEndian = text is [0, _, 0, _, 0, _, 0] or [0, _, 0, _, 0, _, 0, _, 0];
        return (isLittleEndian || isBigEndian) && text.IndexOf("\0\0"u8) < 0;
    }

    /// <summary>
    /// Lines of random data would meet gzip's two bytes by chance, so the rest of its header must fit too.
    /// </summary>
    public static bool IsFile(ReadOnlySpan<byte> head) =>
        head.Length >= 20 && (head[0] != 0x1F || head is [_, _, 8, < 32, _, _, _, _, 0 or 2 or 4, <= 19 or 255, ..]);

    private static int Decode(ReadOnlySpan<byte> characters, Span<byte> bytes)
    {
        var (bits, count, length) = (0, 0, 0);
        foreach (var character in characters)
        {
            var value = ValueOf(character);
            if (value < 0)
            {
                break;
            }

            (bits, count) = ((bits << 6) | value, count + 6);
            if (count >= 8)
            {
                count -= 8;
                bytes[length] = (byte)(bits >> count);
                length++;
            }
        }

        return length;
    }

    public static int OddBytesIn(ReadOnlySpan<byte> bytes)
    {
        var odd = 0;
        for (var index = 0; index < bytes.Length; )
        {
            var size = 1;
            var isInvalid =
                bytes[index] >= 0x80
                && Rune.DecodeFromUtf8(bytes[index..], out _, out size) == OperationStatus.InvalidData;
            odd += isInvalid || !IsTextByte(bytes[index]) ? 1 : 0;
            index += size;
        }

        return odd;
    }

    private static sbyte[] CreateValues()
    {
        var values = new sbyte[256];
        values.AsSpan().Fill(-1);
        var alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"u8;
        for (var value = 0; value < alphabet.Length; value++)
        {
            values[alphabet[value]] = (sbyte)value;
        }

        (values['-'], values['_']) = (values['+'], values['/']);
        return values;
    }
}
