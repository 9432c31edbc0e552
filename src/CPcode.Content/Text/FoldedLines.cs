using System.Text;
using MimeKit;

namespace CPcode.Content;

/// <summary>Joins the lines that iCalendar and vCard fold at any character, even within a number.</summary>
internal static class FoldedLines
{
    private const int LongestOpening = 100;

    public static bool AreIn(ReadOnlySpan<byte> head)
    {
        // Without its NULs and its mark, the opening is the same in UTF-16.
        Span<byte> opening = stackalloc byte[LongestOpening];
        var length = 0;
        foreach (var value in head[..Math.Min(head.Length, LongestOpening)])
        {
            if (value is > (byte)' ' and < 0x80)
            {
                opening[length++] = (byte)char.ToUpperInvariant((char)value);
            }
        }

        return opening[..length].StartsWith("BEGIN:VCALENDAR"u8) || opening[..length].StartsWith("BEGIN:VCARD"u8);
    }

    /// <summary>The line ends that are taken out follow the joined line, so that each property keeps its line number.</summary>
    public static string Unfold(string text)
    {
        var lines = text.ReplaceLineEndings("\n").Split('\n');
        var unfolded = new StringBuilder();
        for (var i = 0; i < lines.Length; )
        {
            var first = i;
            var isQuoted = lines[first]
                .Split(':', 2)[0]
                .Contains("QUOTED-PRINTABLE", StringComparison.OrdinalIgnoreCase);
            var line = new StringBuilder(lines[first]);
            for (i = first + 1; i < lines.Length; i++)
            {
                if (isQuoted && lines[i - 1].EndsWith('='))
                {
                    line.Append('\n').Append(lines[i]);
                }
                else if (lines[i] is [' ' or '\t', ..])
                {
                    line.Append(lines[i].AsSpan(1));
                }
                else
                {
                    break;
                }
            }

            unfolded.Append(isQuoted ? Unquote(line.ToString()) : line.ToString()).Append('\n', i - first);
        }

        return unfolded.ToString();
    }

    /// <summary>vCard 2.1 writes long or accented values as quoted-printable.</summary>
    private static string Unquote(string line)
    {
        var start = line.IndexOf(':') + 1;
        var value = Mail.TransferEncoding.Decode(
            Encoding.UTF8.GetBytes(line[start..]),
            ContentEncoding.QuotedPrintable
        );
        return line[..start] + TextBytes.Decode(value).ReplaceLineEndings(" | ");
    }
}
