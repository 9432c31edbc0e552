using System.Globalization;
using System.Text.RegularExpressions;
using CPcode.Rules.Names;

namespace CPcode.NameTrainer;

/// <summary>Writes mail, chat, logs and other documents from the model-labelled patterns in <c>Text</c>. README.md has their notation.</summary>
internal sealed partial class Grammar
{
    private readonly Dictionary<string, List<string>> _sections = [];
    private readonly Dictionary<string, string> _remembered = [];
    private readonly NameLists _lists;
    private readonly Random _random;

    public Grammar(NameLists lists, Random random)
    {
        (_lists, _random) = (lists, random);
        var files = Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, "Text"), "train-*.txt");
        var (choices, isList) = (new List<string>(), false);
        foreach (var line in files.Order(StringComparer.Ordinal).SelectMany(File.ReadLines).Where(line => line != ""))
        {
            if (line.Split(' ') is ["==", var name, .. var kind])
            {
                _sections.Add(name, choices = []);
                isList = kind is ["list"];
            }
            else
            {
                choices.AddRange(isList ? line.Split(", ") : [line]);
            }
        }
    }

    /// <summary>A slot, with any slots within it.</summary>
    [GeneratedRegex("‹((?>[^‹›]+|(?<inner>‹)|(?<-inner>›))*)›")]
    private static partial Regex Slot { get; }

    /// <summary>A bar between a slot's own choices, and not within a slot of one of them.</summary>
    [GeneratedRegex(@"\|(?=(?>[^‹›]+|(?<inner>‹)|(?<-inner>›))*$)")]
    private static partial Regex Bar { get; }

    public List<string> ChoicesOf(string section) => _sections[section];

    /// <summary>Adds the sections of words that firms and headings are made up of.</summary>
    public void AddVocabulary(List<(string Word, WordFacts Facts)> vocabulary)
    {
        _sections["ordinary"] = Words(facts =>
            facts is { Frequency: >= 3, CapitalShare: < 8, Person: < 5, Surname: < 3 }
        );
        _sections["proper"] = Words(facts => facts is { CapitalShare: >= 9, Person: > 0 and < 7, GivenName: < 3 });

        List<string> Words(Func<WordFacts, bool> fits) =>
            [.. vocabulary.Where(word => fits(word.Facts)).Select(word => word.Word)];
    }

    public Document Write(string section)
    {
        _remembered.Clear();
        return new(Fill(section).Replace('¶', '\n').Replace('→', '\t'));
    }

    private string Expand(string pattern) => Slot.Replace(pattern, slot => Fill(slot.Groups[1].Value));

    private string Fill(string slot) =>
        slot switch
        {
            _ when slot.Contains('|') => Expand(Pick(Bar.Split(slot))),
            ['~', .. var name] => string.Concat(Fill(name).Split(Document.Open, Document.Close)),
            ['_', .. var name] => Fill(name).ToLowerInvariant(),
            ['^', .. var name] => Fill(name).ToUpperInvariant(),
            ['*', .. var name] => string.Concat(Enumerable.Range(0, _random.Next(1, 5)).Select(_ => Fill(name))),
            [.. var name, >= '1' and <= '9'] => Remember(slot, name),
            "first" => Mark(_random.Next(25) == 0 ? Coin(_lists.Given) : _lists.Given.Draw(_random)),
            "last" => Mark(_random.Next(12) == 0 ? Coin(_lists.Surnames) : _lists.Surnames.Draw(_random)),
            "coined" => Coin(_random.Next(2) == 0 ? _lists.Cities : _lists.Surnames),
            "city" => _lists.Cities.Draw(_random),
            "letter" => ((char)('A' + _random.Next(26))).ToString(),
            "n" => _random.Next(1, 60).ToString(CultureInfo.InvariantCulture),
            "id" => _random.Next(1000, 100_000).ToString(CultureInfo.InvariantCulture),
            _ => Expand(Pick(_sections[slot])),
        };

    private static string Mark(string name) => $"{Document.Open}{name}{Document.Close}";

    private string Remember(string slot, string name)
    {
        if (!_remembered.TryGetValue(slot, out var text))
        {
            _remembered[slot] = text = Fill(name);
        }

        return text;
    }

    /// <summary>Makes up a word of the halves of two, as a name that no list has.</summary>
    private string Coin(GradedList list)
    {
        var (head, tail) = (list.Draw(_random), list.Draw(_random));
        return head[..((head.Length + 1) / 2)] + tail[(tail.Length / 2)..];
    }

    private string Pick(IReadOnlyList<string> choices) => choices[_random.Next(choices.Count)];
}
