using System.Text.RegularExpressions;

namespace CPcode.NameTrainer;

/// <summary>Makes more documents of one, with other names, case and line breaks, so that the model learns none of these by heart.</summary>
internal sealed partial class Variants(NameLists lists, Grammar grammar, Random random)
{
    [GeneratedRegex(@"\p{L}{2,}")]
    private static partial Regex Word { get; }

    [GeneratedRegex(@"(?<= )[a-z]{4,}\b(?![^⟦]{0,30}⟧)")]
    private static partial Regex OrdinaryWord { get; }

    public Family OfPublic(Labelled labelled) =>
        new(
            [
                labelled.Document,
                Reflow(Roughen(labelled.Document)),
                Recase(labelled.Document, always: true),
                Recase(Reflow(Rename(Roughen(RenameThings(labelled))))),
                Recase(Rename(RenameThings(labelled))),
            ],
            Typical: 3
        );

    public Family OfOwn(Document document)
    {
        var variant = random.Next(6) switch
        {
            0 => Wrap(document),
            1 => Roughen(document),
            _ => document,
        };
        return new([Recase(variant)], Typical: random.Next(3) == 0 ? 1 : 0);
    }

    /// <summary>Puts a name into some of the code, so that the model does not learn that code never has one.</summary>
    public Family OfCode(Document code)
    {
        var lines = code.Marked.Split('\n').ToList();
        lines.Insert(random.Next(lines.Count), random.Next(3) == 0 ? grammar.Write("name-in-code").Marked : "");
        return new([new(string.Join('\n', lines))], Typical: 1);
    }

    private static Document Wrap(Document document) =>
        new(Regex.Replace(document.Marked, @"(?m)(\G.{62,74}|^.{62,74}) ", "$1\n"));

    private Document Reflow(Document document)
    {
        var paragraph = new Document(document.Marked.Replace('\n', ' '));
        return random.Next(2) == 0 ? paragraph : Wrap(paragraph);
    }

    /// <summary>Gives some ordinary words a typing error, or a capital for emphasis.</summary>
    private Document Roughen(Document document) =>
        new(OrdinaryWord.Replace(document.Marked, word => random.Next(40) switch
                {
                    0 => word.Value.Remove(random.Next(1, word.Length), 1),
                    1 => word.Value.Insert(random.Next(1, word.Length), $"{word.Value[random.Next(word.Length)]}"),
                    < 4 => NameLists.Capitalize(word.Value),
                    _ => word.Value,
                }));

    private Document Recase(Document document, bool always = false) =>
        random.Next(always ? 5 : 40) switch
        {
            0 => new(document.Marked.ToUpperInvariant()),
            < 4 => new(document.Marked.ToLowerInvariant()),
            4 => new(Document.Name.Replace(document.Marked, name => name.Value.ToLowerInvariant())),
            5 => new(Document.Name.Replace(document.Marked, name => name.Value.ToUpperInvariant())),
            _ => document,
        };

    /// <summary>Replaces places and firms too, or else every rare word would seem to be a person's name.</summary>
    private Document RenameThings(Labelled labelled)
    {
        var replacements = labelled
            .Words.Where(word => word.Word is [>= 'A' and <= 'Z', _, _, >= 'a' and <= 'z', ..])
            .GroupBy(word => word.Word, word => word.Class)
            .Where(classes => classes.All(one => one is WordClass.Place or WordClass.Firm) && random.Next(2) == 0)
            .ToDictionary(
                classes => classes.Key,
                classes => grammar.Write(classes.First() == WordClass.Place ? "other-place" : "other-firm").Marked
            );
        return new(
            Word.Replace(labelled.Document.Marked, word => replacements.GetValueOrDefault(word.Value, word.Value))
        );
    }

    /// <summary>Gives each word of a name one replacement throughout the document.</summary>
    private Document Rename(Document document)
    {
        Dictionary<string, string> replacements = new(StringComparer.OrdinalIgnoreCase);
        return new(
            Document.Name.Replace(document.Marked, name => Word.Replace(name.Value, word => Replace(word, name)))
        );

        string Replace(Match word, Match name)
        {
            var key = Rules.Names.WordKey.Of(word.Value);
            var isAlone = word.Length + 2 == name.Length;
            var isGiven = word.Index == 1 && (!isAlone || lists.Given.GradeOf(key) > lists.Surnames.GradeOf(key));
            replacements.TryAdd(word.Value, (isGiven ? lists.Given : lists.Surnames).Draw(random));
            return char.IsLower(word.Value[0]) ? replacements[word.Value].ToLowerInvariant() : replacements[word.Value];
        }
    }
}
