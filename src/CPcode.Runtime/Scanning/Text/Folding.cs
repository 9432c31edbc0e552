using System.Buffers;
using System.Text;

namespace CPcode.Scanning;

/// <summary>
/// Gives look-alike characters their ASCII forms and drops invisible ones, so that neither hides a hit.
/// </summary>
internal static class Folding
{
    private const int Kept = -1;
    private const int Dropped = -2;
    private const int FullWidthOffset = 0xFF01 - '!';

    // The first byte of every character that FormOf changes.
    private static readonly SearchValues<byte> LeadBytes = SearchValues.Create(0xC2, 0xE1, 0xE2, 0xE3, 0xEF);

    public static CpString Fold(ReadOnlySpan<byte> text)
    {
        var copy = text.ToArray();
        return CpString.Wrap(copy).Slice(0, FoldInPlace(copy, map: null, position: 0));
    }

    /// <summary>The form of one character, or null if it is dropped.</summary>
    public static int? Fold(int character) =>
        FormOf(character) switch
        {
            Kept => character,
            Dropped => null,
            var form => form,
        };

    /// <summary>
    /// Gives the new length, and tells the map of each change, counting from <paramref name="position"/>.
    /// </summary>
    public static int FoldInPlace(Span<byte> text, FoldMap? map, long position)
    {
        var read = 0;
        var written = 0;
        var searched = 0;
        while (true)
        {
            var skipped = text[searched..].IndexOfAny(LeadBytes);
            if (skipped < 0)
            {
                break;
            }

            var start = searched + skipped;
            Rune.DecodeFromUtf8(text[start..], out var character, out var size);
            searched = start + size;
            var form = FormOf(character.Value);
            if (form == Kept)
            {
                continue;
            }

            text[read..start].CopyTo(text[written..]);
            written += start - read;
            read = searched;
            map?.Add(new(position + written, (char)character.Value, form == Dropped, size, Chars: 1));
            if (form != Dropped)
            {
                text[written++] = (byte)form;
            }
        }

        if (read > written)
        {
            text[read..].CopyTo(text[written..]);
        }

        return written + text.Length - read;
    }

    private static int FormOf(int character) =>
        character switch
        {
            >= 0xFF01 and <= 0xFF5E => character - FullWidthOffset,
            0x00A0 or 0x1680 or (>= 0x2000 and <= 0x200A) or 0x202F or 0x205F or 0x3000 => ' ',
            (>= 0x2010 and <= 0x2015) or 0x2043 or 0x2212 or 0xFE58 or 0xFE63 => '-',

            // The soft hyphen, zero-width spaces and joiners, marks of direction, and the byte-order mark.
            0x00AD
            or 0x180E
            or (>= 0x200B and <= 0x200F)
            or (>= 0x202A and <= 0x202E)
            or (>= 0x2060 and <= 0x2069)
            or 0xFEFF => Dropped,
            _ => Kept,
        };
}
