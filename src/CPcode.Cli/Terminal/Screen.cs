using System.Globalization;
using System.Text;

namespace CPcode.Cli.Terminal;

/// <summary>
/// Standard output or standard error. All text is made harmless first, so no file
/// can drive the terminal or forge a line.
/// </summary>
internal sealed class Screen
{
    private readonly TextWriter _plain;

    private Screen(Stream stream, bool isRedirected, bool flushesEachLine)
    {
        _plain = TextWriter.Synchronized(
            new StreamWriter(stream, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false))
            {
                AutoFlush = flushesEachLine,
            }
        );
        IsTerminal = !isRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";
    }

    public static Screen Output { get; } =
        new(StandardStream.Output, Console.IsOutputRedirected, flushesEachLine: false);

    public static Screen Error { get; } = new(StandardStream.Error, Console.IsErrorRedirected, flushesEachLine: true);

    public bool IsTerminal { get; }

    public static string Harmless(string text) =>
        text.Any(IsDangerous)
            ? string.Concat(
                text.Select(c =>
                    c switch
                    {
                        '\n' => "\\n",
                        '\r' => "\\r",
                        '\t' => "\\t",
                        _ => IsDangerous(c) ? $"\\u{(int)c:x4}" : $"{c}",
                    }
                )
            )
            : text;

    public void Line(params Piece[] pieces)
    {
        // Keeps the two streams in order where they end up in one place.
        if (this == Error)
        {
            Output.TryFlush();
        }

        if (IsTerminal)
        {
            StyledConsole.Write(pieces);
            return;
        }

        _plain.WriteLine(string.Concat(pieces.Select(piece => Harmless(piece.Text))));
    }

    public void Problem(string message) => Line(new("cpcode: ", Tone.Bad), message);

    public void Flush() => _plain.Flush();

    /// <summary>Flushes if it can. <see cref="Flush"/> throws for what was lost here.</summary>
    public void TryFlush()
    {
        try
        {
            Flush();
        }
        catch (IOException)
        {
            // The stream keeps its failure.
        }
    }

    private static bool IsDangerous(char c) =>
        char.GetUnicodeCategory(c)
            is UnicodeCategory.Control
                or UnicodeCategory.LineSeparator
                or UnicodeCategory.ParagraphSeparator
        || c is (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069');
}
