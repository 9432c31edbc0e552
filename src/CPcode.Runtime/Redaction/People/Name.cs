using System.Text;
using CPcode.Scanning;

namespace CPcode.Redaction;

/// <summary>A person's name as it is compared: without case, accents, titles and particles.</summary>
/// <example>"Dr. María de León" and "LEON, MARIA" both have the words <c>maria</c> and <c>leon</c>.</example>
internal sealed class Name
{
    /// <summary>The rule whose findings are names.</summary>
    public const string Rule = "person-name";

    public Name(string spelling)
    {
        var inOrder = spelling.Split(',') is [var last, var first] ? $"{first} {last}" : spelling;
        var all = WordsIn(inOrder).Select(word => Fold(inOrder[word])).ToList();
        var parts = all.FindAll(word => word.Length > 1 && !NameWords.IsTitle(word));

        // Le and Van are names too, where there is little else.
        Words = parts.Count > 2 ? parts.FindAll(word => !NameWords.IsParticle(word)) : parts;
        Initial = Words.Count == 1 ? all.Find(word => word.Length == 1) ?? "" : "";
        (Spelling, Key) = (spelling, string.Join(' ', Words.Prepend(Initial)));
    }

    public string Spelling { get; }

    public List<string> Words { get; }

    /// <summary>Equal for the spellings of one name.</summary>
    public string Key { get; }

    public bool HasBothCases => Spelling.Any(char.IsUpper) && Spelling.Any(char.IsLower);

    /// <summary>What tells "M. Gonzalez" from "C. Gonzalez". It is empty for a longer name.</summary>
    private string Initial { get; }

    /// <summary>
    /// The runs of letters in a text. The letter of an escape, as in <c>\nMaria</c>, is no part of one.
    /// </summary>
    public static IEnumerable<Range> WordsIn(string text)
    {
        for (var start = 0; start < text.Length; start++)
        {
            var isEscape = start > 0 && text[start - 1] == '\\' && text[start] is 'n' or 'r' or 't';
            if (char.IsLetter(text[start]) && !isEscape)
            {
                var end = start + 1;
                while (end < text.Length && (char.IsLetter(text[end]) || text[end] is >= '\u0300' and <= '\u036F'))
                {
                    end++;
                }

                yield return start..end;
                start = end;
            }
        }
    }

    /// <summary>A word in lower case, without accents.</summary>
    public static string Fold(string word)
    {
        if (Ascii.IsValid(word))
        {
            return word.ToLowerInvariant();
        }

        var (bytes, folded) = (Encoding.UTF8.GetBytes(word), new StringBuilder());
        for (var position = 0; position < bytes.Length; )
        {
            var symbol = LabelSymbols.Read(bytes, ref position);
            folded.Append(symbol == LabelSymbols.Accent ? "" : char.ConvertFromUtf32(symbol));
        }

        return folded.ToString();
    }

    /// <summary>
    /// Whether another name has this one's words in their order, as "Maria Gonzalez" has "M. Gonzalez".
    /// </summary>
    public bool IsShortFor(Name other)
    {
        var matched = other.Words.Aggregate(0, (count, word) =>
            count < Words.Count && word == Words[count] ? count + 1 : count
        );
        var initialFits =
            Initial.Length == 0
            || (other.Words.Count > 1 && other.Words[0].StartsWith(Initial, StringComparison.Ordinal));
        return matched == Words.Count && initialFits;
    }
}
