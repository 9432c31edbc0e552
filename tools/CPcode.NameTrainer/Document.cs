using System.Text.RegularExpressions;

namespace CPcode.NameTrainer;

/// <summary>A text in which people's names are marked, as in <c>Ask ⟦Ann Lee⟧ first</c>.</summary>
internal sealed partial record Document(string Marked)
{
    public const char Open = '⟦';
    public const char Close = '⟧';

    [GeneratedRegex("⟦(.*?)⟧", RegexOptions.Singleline)]
    public static partial Regex Name { get; }

    /// <summary>Reads a file of marked documents, with a line of <c>====</c> between them.</summary>
    public static List<Document> ReadMarked(string path) =>
        [.. File.ReadAllText(path).Split("\n====\n").Select(marked => new Document(marked))];

    /// <summary>The text without its marks, and for each char whether it is within a name.</summary>
    public (string Text, bool[] IsName) Unmark()
    {
        var (text, isName) = (new char[Marked.Length], new bool[Marked.Length]);
        var (length, isInside) = (0, false);
        foreach (var next in Marked)
        {
            if (next is Open or Close)
            {
                isInside = next == Open;
            }
            else
            {
                (text[length], isName[length++]) = (next, isInside);
            }
        }

        return (new(text, 0, length), isName);
    }
}
