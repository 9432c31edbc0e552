using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using MimeKit;

namespace CPcode.Content;

/// <summary>Joins the lines that iCalendar and vCard fold at any character, even within a number.</summary>
internal static partial class FoldedLines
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

    public static IEnumerable<CpPart> Read(Input input, ReadContext context)
    {
        var legacy = context.Options.LegacyEncoding;
        var (source, doubt) = PlainText.ReadAll(input, context.Options);
        var (text, undecoded) = Unfold(source.Text, legacy);
        var part = context.Text("", text);
        part.PlaceInFile = source.Places(() =>
        {
            var trail = new SourceTrail(source.Text);
            return trail.From(Unfold(source.Text, legacy, trail).Text);
        });
        return context.WithProblem([part], doubt ?? undecoded);
    }

    /// <summary>
    /// The line ends that are taken out follow the joined line, so that each property keeps its line number.
    /// </summary>
    public static (string Text, Problem? Doubt) Unfold(string text, Encoding? legacy, SourceTrail? trail = null)
    {
        var lines = text.ReplaceLineEndings("\n").Split('\n');
        var isPadded = IsPadded(text);
        var (unfolded, position, isDecoded) = (new StringBuilder(), 0, true);
        for (var i = 0; i < lines.Length; )
        {
            var (first, start) = (i, position);
            var name = lines[first].Split(':', 2)[0];
            var isQuoted = name.Contains("QUOTED-PRINTABLE", StringComparison.OrdinalIgnoreCase);
            var line = new StringBuilder(lines[first]);
            for (i = first + 1; i < lines.Length; i++)
            {
                if (isQuoted && lines[i - 1].AsSpan().TrimEnd().EndsWith('='))
                {
                    line.Append('\n').Append(lines[i]);
                }
                else if (lines[i] is [' ' or '\t', ..])
                {
                    while (isPadded && line is [.., ' ' or '\t'])
                    {
                        line.Length--;
                    }

                    line.Append(lines[i].AsSpan(1));
                }
                else
                {
                    break;
                }
            }

            foreach (var passed in lines.AsSpan(first..i))
            {
                position += passed.Length;
                position = Math.Min(text.Length, position + (text.AsSpan(position).StartsWith("\r\n") ? 2 : 1));
            }

            if (isQuoted)
            {
                var (value, isRight) = Unquote(
                    line.ToString(name.Length, line.Length - name.Length),
                    CharsetOf(name) ?? legacy
                );
                isDecoded &= isRight;
                line.Clear().Append(name).Append(value);
                trail?.Copy(start, name.Length);
                Trace(trail, value, text.AsSpan((start + name.Length)..position), start + name.Length);
            }
            else
            {
                trail?.Copy(start, position - start);
            }

            unfolded.Append(line).Append('\n', i - first);
        }

        return (unfolded.ToString(), isDecoded ? null : DecodingStream.UndecodedReason);
    }

    /// <summary>
    /// A space before a fold belongs to the text, unless the opening line shows that every line has been padded.
    /// </summary>
    private static bool IsPadded(string text) =>
        text.AsSpan().IndexOfAny('\r', '\n') is > 0 and var end
        && text[end - 1] is ' ' or '\t'
        && text.StartsWith("BEGIN:", StringComparison.OrdinalIgnoreCase);

    private static Encoding? CharsetOf(string name) => CodePages.Named(Charset().Match(name).Groups[1].Value);

    /// <summary>vCard 2.1 writes long or accented values as quoted-printable.</summary>
    private static (string Text, bool IsRight) Unquote(string value, Encoding? charset)
    {
        var bytes = Mail.TransferEncoding.Decode(Encoding.UTF8.GetBytes(value), ContentEncoding.QuotedPrintable);
        var text = Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : TextBytes.Strictly(charset, bytes);
        return ((text ?? Encoding.UTF8.GetString(bytes)).ReplaceLineEndings(" | "), text is not null);
    }

    /// <summary>
    /// Finds a value's ASCII in its quoted form again. Other characters get the stretch that lies between.
    /// </summary>
    private static void Trace(SourceTrail? trail, ReadOnlySpan<char> value, ReadOnlySpan<char> quoted, int start)
    {
        if (trail is null)
        {
            return;
        }

        var passed = 0;
        foreach (var match in QuotedAscii().EnumerateMatches(quoted))
        {
            var spelling = quoted.Slice(match.Index, match.Length);
            var character = spelling.Length == 1 ? spelling[0] : (char)Convert.FromHexString(spelling[1..])[0];
            var between = match.Index - passed;
            var index = value[..Math.Min(value.Length, between + 1)].IndexOf(character);
            if (index >= 0)
            {
                trail.Decode(value[..index], start + passed, between);
                trail.Decode([character], start + match.Index, match.Length);
                value = value[(index + 1)..];
            }
            else
            {
                // It was the second byte of a character, as in Shift JIS.
                var wide = value.IndexOfAnyInRange('\0', '\x7F') is >= 0 and var ascii ? ascii : value.Length;
                trail.Decode(value[..wide], start + passed, between + match.Length);
                value = value[wide..];
            }

            passed = match.Index + match.Length;
        }

        trail.Decode(value, start + passed, quoted[passed..].TrimEnd().Length);
    }

    [GeneratedRegex(@"CHARSET=""?([\w-]+)", RegexOptions.IgnoreCase)]
    private static partial Regex Charset();

    [GeneratedRegex("=[2-7][0-9A-Fa-f]|(?<!=[0-9A-Fa-f]?)[!-<>-~]")]
    private static partial Regex QuotedAscii();
}
