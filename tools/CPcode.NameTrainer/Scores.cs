using System.Text.RegularExpressions;
using CPcode.Rules.Names;

namespace CPcode.NameTrainer;

/// <summary>Prints how well a model does on documents that it has not learnt from.</summary>
internal static partial class Scores
{
    [GeneratedRegex(@"\p{L}{2,}")]
    private static partial Regex Word { get; }

    /// <summary>Precision and recall are by words. For each band of confidence, it gives the share of findings that hold a name.</summary>
    public static void Print(string title, List<Document> documents, NameModel model)
    {
        List<(bool IsName, bool IsFound)> words = [];
        List<(int Confidence, bool IsRight)> findings = [];
        foreach (var (text, isName) in documents.Select(document => document.Unmark()))
        {
            List<CpSpan> spans = [];
            model.Find(text, spans);
            findings.AddRange(
                spans.Select(span => (span.Confidence, isName.AsSpan(span.Start, span.Length).Contains(true)))
            );
            words.AddRange(
                Word.Matches(text)
                    .Select(word =>
                        (isName[word.Index], spans.Exists(span => (uint)(word.Index - span.Start) < span.Length))
                    )
            );
        }

        double both = words.Count(word => word.IsName && word.IsFound);
        var (names, found) = (words.Count(word => word.IsName), words.Count(word => word.IsFound));
        Console.WriteLine(
            $"{title}, {names} words of names: precision {both / found:F3}, recall {both / names:F3}, F1 {2 * both / (names + found):F3}"
        );
        foreach (
            var band in findings
                .GroupBy(finding => NameLists.Grade(finding.Confidence, 50, 70, 90))
                .OrderBy(band => band.Key)
        )
        {
            var (confidence, right) = (
                band.Average(finding => finding.Confidence),
                band.Count(finding => finding.IsRight)
            );
            Console.WriteLine(
                $"    {band.Count()} findings of mean confidence {confidence:F0}: {100 * right / band.Count()}% right"
            );
        }
    }
}
