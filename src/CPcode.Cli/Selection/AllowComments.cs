using System.Text;
using CPcode.Content;

namespace CPcode.Cli.Selection;

internal static class AllowComments
{
    private const string Mark = "cpcode:allow";

    /// <summary>The numbers of the lines that have the mark, counted as a finding's are.</summary>
    public static HashSet<long> LinesIn(Stream file, Encoding? legacyEncoding)
    {
        using var text = new DecodingStream(new Input(file), legacyEncoding);
        using var reader = new StreamReader(text);
        HashSet<long> marked = [];
        for (var number = 1L; reader.ReadLine() is { } line; number++)
        {
            if (line.Contains(Mark, StringComparison.Ordinal))
            {
                marked.Add(number);
            }
        }

        return marked;
    }
}
