using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using CPcode.Scanning;

namespace CPcode.Redaction;

/// <summary>Labels an answer by what was asked for, in the model's last message or by a tool's name.</summary>
/// <example>
/// After "What is your Social Security number?", or from <c>get_ssn</c>, the text <c>536904399</c> is one.
/// </example>
internal static partial class Question
{
    /// <summary>Only so many chars at the end of a message count as its question.</summary>
    public const int Longest = 500;

    private const int MostWords = 16;
    private const int ShortestSecret = 6;

    /// <summary>The parts of an answer to check, each with a label.</summary>
    public static IEnumerable<(string Value, string Label)> ValuesIn(
        string answer,
        string question,
        string earlier,
        CpScanner scanner
    )
    {
        var text = Encoding.UTF8.GetBytes(question[Math.Max(0, question.Length - Longest)..]);
        var matches = new LabelMatches();
        scanner.RuleSet.OwnLabels.Find(text, 0, text.Length, matches);
        foreach (
            var match in matches.All.ToArray().Where(match => match.Label.NamesValues).DistinctBy(match => match.Label)
        )
        {
            // Under a label such as "password" any text is a finding, even "I forgot
            // it". So only likely parts get that label.
            var label = Encoding.UTF8.GetString(text.AsSpan(match.Start..match.End));
            foreach (var value in match.Label.FieldOwners.Count > 0 ? LikelyValues(answer.Trim(), question) : [answer])
            {
                yield return (value, label);
            }

            // Some values count only beside another, as a security code does beside the card of the message before.
            if (match.Label.FieldOwners.Count == 0 && earlier.Length > 0 && answer.Length <= Longest)
            {
                yield return ($"{earlier}\n{label}: {answer}", "");
            }
        }
    }

    /// <summary>
    /// The values in a tool's result that no key labels, as in <c>[536904399]</c> and <c>{"result": 536904399}</c>.
    /// </summary>
    public static IEnumerable<string> UnnamedValuesIn(JsonNode? result) =>
        result switch
        {
            JsonValue => [result.ToString()],
            JsonArray items => items.SelectMany(UnnamedValuesIn),
            JsonObject members => members
                .Where(member => SaysNothing(member.Key))
                .SelectMany(member => UnnamedValuesIn(member.Value)),
            _ => [],
        };

    private static bool SaysNothing(string key) =>
        key.ToUpperInvariant() is "RESULT" or "RESULTS" or "OUTPUT"
        || Vocabulary.IsNeutral(Encoding.UTF8.GetBytes(key));

    private static IEnumerable<string> LikelyValues(string answer, string question)
    {
        var words = answer.Split((char[]?)null, MostWords + 1, StringSplitOptions.RemoveEmptyEntries);
        var isBareValue = words.Length == 1 || words.All(word => char.IsUpper(word[0]));
        if (words.Length > MostWords || answer.Length < ShortestSecret)
        {
            return [];
        }

        if (isBareValue && AsksForValue().IsMatch(question))
        {
            return [answer];
        }

        return words
            .Select(word => words.Length == 1 ? word : word.TrimEnd('.', ',').Trim('"', '`'))
            .Where(word => word.Length >= ShortestSecret && !PlainWord().IsMatch(word));
    }

    [GeneratedRegex(
        @"^(?:get|read|fetch|lookup)|\b(?:what|which|enter|type|provide|tell|give|send)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex AsksForValue();

    [GeneratedRegex(@"^\(?\p{L}[\p{Ll}'’-]*[.,:;!?)]*$")]
    private static partial Regex PlainWord();
}
