using System.Buffers;

namespace CPcode.Scanning;

/// <summary>The ways in which a value's characters are escaped.</summary>
[Flags]
internal enum Quoting : byte
{
    None = 0,
    Backslashes = 1,

    /// <summary>The quote is written twice, as in CSV, SQL and YAML's single quotes.</summary>
    Doubling = 2,

    /// <summary>Quoted and bare pieces follow each other, as in <c>'it'\''s'</c>.</summary>
    Shell = 4,
    Percent = 8,
    Entities = 16,

    /// <summary>A line break and the indentation after it stand for one space, as in YAML.</summary>
    Folding = 32,
}

/// <summary>How a field's value is written.</summary>
/// <param name="Syntax">The syntax that names it.</param>
/// <param name="Quoting">Its escapes.</param>
/// <param name="Quote">The quote around it, or NUL.</param>
/// <param name="Separator">What parts it from the settings or cells beside it, or NUL.</param>
internal readonly record struct Spelling(
    FieldSyntax Syntax,
    Quoting Quoting = Quoting.None,
    char Quote = '\0',
    char Separator = '\0'
)
{
    /// <summary>Writes a value with its escapes undone.</summary>
    /// <param name="raw">The value as it is written.</param>
    /// <param name="output">Is cleared, and gets the value.</param>
    /// <param name="most">The length at which to stop.</param>
    /// <returns>How many bytes of <paramref name="raw"/> were read.</returns>
    public int Decode(ReadOnlySpan<byte> raw, ArrayBufferWriter<byte> output, int most = int.MaxValue)
    {
        output.ResetWrittenCount();
        var (index, shellQuote) = (0, Quote);
        while (index < raw.Length && output.WrittenCount < most)
        {
            var escape = Has(Quoting.Shell) ? ShellEscapeAt(raw[index..], ref shellQuote) : EscapeAt(raw[index..]);
            var room = output.GetSpan(Escape.LongestCharacter);
            room[0] = raw[index];
            output.Advance(escape.Exists ? escape.Write(room) : 1);
            index += Math.Max(1, escape.Length);
        }

        return index;
    }

    public bool Has(Quoting quoting) => (Quoting & quoting) != 0;

    private static Escape ShellEscapeAt(ReadOnlySpan<byte> rest, ref char quote)
    {
        var (first, second) = (rest.At(0), rest.At(1));
        if (first == quote || (quote == '\0' && first is '"' or '\''))
        {
            quote = quote == '\0' ? first : '\0';
            return new(1, Escape.Nothing);
        }

        var isEscapable = quote == '\0' || (quote == '"' && second is '"' or '\\' or '$' or '`');
        return first == '\\' && isEscapable && second is > '\0' and < '\x80' ? new(2, second) : default;
    }

    private Escape EscapeAt(ReadOnlySpan<byte> rest) =>
        (char)rest[0] switch
        {
            '\\' when Has(Quoting.Folding) && Has(Quoting.Backslashes) && Bytes.IsLineEnd(rest.At(1)) => new(
                rest.Skip(1, rest.Length, Chars.Space),
                Escape.Nothing
            ),
            '\\' when Has(Quoting.Backslashes) => Escapes.Read(rest),
            '%' when Has(Quoting.Percent) => Escapes.Read(rest),
            '+' when Has(Quoting.Percent) => new(1, ' '),
            '&' when Has(Quoting.Entities) => Escapes.Read(rest),
            '\r' or '\n' when Has(Quoting.Folding) => new(rest.Skip(0, rest.Length, Chars.Space), ' '),
            var mark when mark == Quote && Has(Quoting.Doubling) && rest.At(1) == mark => new(2, mark),
            _ => default,
        };
}
