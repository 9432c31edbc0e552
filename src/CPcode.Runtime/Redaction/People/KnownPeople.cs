using System.Runtime.InteropServices;

namespace CPcode.Redaction;

/// <summary>
/// Tells which person of a conversation a name means, and finds their names again in any case and in part.
/// </summary>
/// <example>Once "Maria Gonzalez" is known, "Maria", "M. Gonzalez" and "MARIA GONZALEZ" all mean her.</example>
internal sealed class KnownPeople
{
    // Keeps the time linear for a table with thousands of Marias. A word that so many share means none of them.
    private const int MostPerWord = 16;

    private readonly Dictionary<string, Person> _byKey = [];
    private readonly Dictionary<string, List<Person>> _byWord = [];

    /// <summary>
    /// The person whom a name means, who is new if it fits none or several. Null for a text without words.
    /// </summary>
    public Person? Add(string spelling, Cut cut)
    {
        var name = new Name(spelling);
        if (name.Words.Count == 0)
        {
            return null;
        }

        var person = _byKey.GetValueOrDefault(name.Key) ?? OnlyOneMeantBy(name) ?? new(name, cut);
        var isFuller =
            name.Key == person.Name.Key
                ? name.HasBothCases && !person.Name.HasBothCases
                : name.Words.Count > person.Name.Words.Count;
        if (isFuller)
        {
            _byKey.Remove(person.Name.Key);
            person.Name = name;
        }

        _byKey[person.Name.Key] = person;
        foreach (var word in name.Words)
        {
            var bearers = CollectionsMarshal.GetValueRefOrAddDefault(_byWord, word, out _) ??= [];
            if (bearers.Count < MostPerWord && !bearers.Contains(person))
            {
                bearers.Add(person);
            }
        }

        return person;
    }

    /// <summary>A cut for each run of words in a text that are all of one person's name.</summary>
    public IEnumerable<Cut> In(string text)
    {
        var words = Name.WordsIn(text)
            .Select(range => new Word(range.Start.Value, range.End.Value, Name.Fold(text[range])))
            .ToList();
        for (var first = 0; first < words.Count; first++)
        {
            if (!_byWord.TryGetValue(words[first].Folded, out var bearers))
            {
                continue;
            }

            var (person, last) = bearers
                .Select(bearer => (bearer, Last: LastOfRun(text, words, first, bearer)))
                .MaxBy(run => run.Last);
            if (last > first || IsNameByItself(text, words, first))
            {
                var action = person.First.Action == CpRedaction.KeepLastFour ? CpRedaction.Mask : person.First.Action;
                yield return new(words[first].Start, words[last].End, action, person.First.Finding);
                first = last;
            }
        }
    }

    /// <summary>Where a run of a person's words ends. Initials and particles may stand within it.</summary>
    private static int LastOfRun(string text, List<Word> words, int first, Person person)
    {
        const int LongestRun = 8;
        var (last, unused) = (first, person.Name.Words.FindAll(word => word != words[first].Folded));
        for (var next = first + 1; next < Math.Min(words.Count, first + LongestRun); next++)
        {
            var gap = text.AsSpan(words[next - 1].End..words[next].Start);
            var isJoined = gap is " " or "-" or "'" or "’" || (gap is ". " && words[next - 1].Folded.Length == 1);
            var word = words[next].Folded;
            if (isJoined && unused.Remove(word))
            {
                last = next;
            }
            else if (
                !isJoined
                || !(NameWords.IsParticle(word) || (word.Length == 1 && char.IsUpper(text[words[next].Start])))
            )
            {
                break;
            }
        }

        return last;
    }

    private static bool IsNameByItself(string text, List<Word> words, int index)
    {
        var (start, end, word) = words[index];
        var hasNext = index + 1 < words.Count && words[index + 1].Start == end + 1;
        var opensQuestion = hasNext && NameWords.OpenQuestion(word, words[index + 1].Folded);
        return !opensQuestion && !(char.IsLower(text[start]) && NameWords.NeedsCapital(word));
    }

    private Person? OnlyOneMeantBy(Name name)
    {
        var related = name
            .Words.SelectMany(word => _byWord.GetValueOrDefault(word) ?? [])
            .Distinct()
            .Where(person => name.IsShortFor(person.Name) || GrowsTo(person.Name, name));
        return related.ToList() is [var only] ? only : null;
    }

    /// <summary>A "Maria" who could be either of two others must not become a third.</summary>
    private bool GrowsTo(Name known, Name longer) =>
        known.IsShortFor(longer) && known.Words.Exists(word => _byWord[word].Count == 1);

    private readonly record struct Word(int Start, int End, string Folded);
}
