using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using CPcode.Rules.Names;

namespace CPcode.NameTrainer;

/// <summary>What a word is, or is used like.</summary>
internal enum WordClass
{
    Other,
    Person,
    Place,
    Firm,
}

/// <summary>A document of public data, with each of its words' classes.</summary>
internal sealed record Labelled(Document Document, List<(string Word, WordClass Class)> Words);

/// <summary>Reads the public text: sentences that their authors labelled, and source code, which has no names.</summary>
internal static partial class Corpora
{
    private const int SentencesInDocument = 6;
    private const int CodeLinesInDocument = 60;
    private const int CodeDocumentsOfEachKind = 400;

    // The corpora count some of these as names, or as parts of them.
    private static readonly HashSet<string> NotNames = new(
        (
            "mr mrs ms miss dr prof professor president pres sen senator rep gov governor pope prince princess queen "
            + "sir lord lady judge mayor pm minister prime secretary sec general gen sgt rev coach officer the vice "
            + "jr ii iii of duke duchess mom dad aries taurus gemini cancer virgo libra scorpio sagittarius capricorn "
            + "aquarius pisces"
        ).Split(' '),
        StringComparer.OrdinalIgnoreCase
    );

    [GeneratedRegex(@" (?=[.,!?:;)%]|n't\b|['’](?:s|m|d|ll|re|ve)\b)|(?<=[(@#$]|\w ?['’](?= [st]\b)) ")]
    private static partial Regex TokenizerSpace { get; }

    [GeneratedRegex(@"(?i)author|copyright|\(c\)|©|thank|credit|contribut|maintain|@\w+\.\w|github\.com|twitter")]
    private static partial Regex Credit { get; }

    [GeneratedRegex(@"\b[A-Za-z]{3,}\b")]
    private static partial Regex Word { get; }

    /// <summary>Every eighth document can be held out, to choose features and the threshold by.</summary>
    public static (List<Labelled> Training, List<Document> HeldOut) Read(string data, bool holdsOut)
    {
        var files = Directory.GetFiles(Path.Combine(data, "labelled"), "*.conll").Order(StringComparer.Ordinal);
        var all = files.SelectMany(ReadConll).ToList();
        return (
            [.. all.Where((_, index) => !holdsOut || index % 8 != 0)],
            [.. all.Where((_, index) => holdsOut && index % 8 == 0).Select(labelled => labelled.Document)]
        );
    }

    /// <summary>Even samples of each kind of file, without the lines that may credit someone or name an example.</summary>
    public static IEnumerable<Document> ReadCode(string data, Lexicon lexicon) =>
        Directory
            .EnumerateFiles(Path.Combine(data, "code"), "*", SearchOption.AllDirectories)
            .Where(path => Path.GetExtension(path) is ".js" or ".java" or ".py" or ".md" or ".ts")
            .Where(path => !Regex.IsMatch(Path.GetFileName(path), "CHANGE|RELEASE|README|CONTRIB|GOVERN|Ecosystem"))
            .Order(StringComparer.Ordinal)
            .GroupBy(Path.GetExtension)
            .SelectMany(kind =>
            {
                var chunks = kind.SelectMany(File.ReadLines).Chunk(CodeLinesInDocument).ToList();
                var step = Math.Max(1, chunks.Count / CodeDocumentsOfEachKind / (kind.Key == ".md" ? 3 : 1));
                return chunks.Where((_, index) => index % step == 0);
            })
            .Select(lines => new Document(string.Join('\n', lines.Where(line => !MayNameSomeone(line, lexicon)))));

    private static bool MayNameSomeone(string line, Lexicon lexicon) =>
        line.Length > 300
        || Credit.IsMatch(line)
        || Word.Matches(line)
            .Any(word =>
                lexicon.Find(WordKey.Of(word.Value)) is { GivenName: >= 3, Person: >= 10, CapitalShare: >= 9 }
            );

    private static IEnumerable<Labelled> ReadConll(string path)
    {
        var sentences = Regex
            .Split(File.ReadAllText(path), @"\n\s*\n")
            .Select(sentence => sentence.Split('\n').Select(ReadWord).Where(word => word.Word != "").ToList())
            .Where(words => words is not ([] or [("-DOCSTART-", _)]));
        foreach (var some in sentences.Chunk(SentencesInDocument))
        {
            var text = string.Join('\n', some.Select(Join));
            yield return new(new(text), [.. some.SelectMany(words => words)]);
        }
    }

    private static (string Word, WordClass Class) ReadWord(string line)
    {
        if (line.Split([' ', '\t', '\r'], StringSplitOptions.RemoveEmptyEntries) is not [var word, .., var tag])
        {
            return ("", WordClass.Other);
        }

        var wordClass = tag.Split('-')[^1] switch
        {
            "PER" or "person" => NotNames.Contains(word.TrimEnd('.')) ? WordClass.Other : WordClass.Person,
            "LOC" or "location" or "loc" => WordClass.Place,
            "ORG" or "corporation" or "product" or "group" or "company" => WordClass.Firm,
            _ => WordClass.Other,
        };
        return (WebUtility.HtmlDecode(word), wordClass);
    }

    /// <summary>Writes a sentence as it was typed, with its names marked. A handle is no name.</summary>
    private static string Join(List<(string Word, WordClass Class)> words)
    {
        var text = new StringBuilder();
        foreach (var (index, (word, wordClass)) in words.Index())
        {
            var isHandle = index > 0 && words[index - 1].Word is "@" or "#";
            var isName = wordClass == WordClass.Person && char.IsLetter(word[0]) && !isHandle;
            text.Append(isName ? $"{Document.Open}{word}{Document.Close}" : word).Append(' ');
        }

        var joined = TokenizerSpace.Replace(text.ToString().TrimEnd(), "");
        return joined.Replace($"{Document.Close} {Document.Open}", " ", StringComparison.Ordinal);
    }
}
