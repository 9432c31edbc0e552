using System.Text;
using System.Text.RegularExpressions;

namespace CPcode.Content.Office;

/// <summary>Collects runs into the wording after the tracked changes, and the one before them.</summary>
internal sealed partial class Paragraph
{
    private const int LabelWords = 4;

    private readonly StringBuilder _new = new();
    private readonly StringBuilder _old = new();
    private readonly List<(int Start, int End)> _changes = [];

    public StringBuilder FieldCodes { get; } = new();

    public string Wording => _new.ToString();

    public void Add(string run, Revision revision)
    {
        var start = _old.Length;
        _new.Append(revision == Revision.Deleted ? "" : run);
        _old.Append(revision == Revision.Inserted ? "" : run);
        if (revision != Revision.None)
        {
            _changes.Add((start, _old.Length));
        }
    }

    /// <summary>
    /// The old wording around each change. The rest is left out, or what did not change would be found twice.
    /// </summary>
    public IEnumerable<string> OldPassages()
    {
        if (_changes.Count == 0)
        {
            yield break;
        }

        var old = _old.ToString();
        var kept = Term().Matches(Wording).Select(term => Bare(term.Value)).ToHashSet();
        var terms = Term().Matches(old);
        var isChanged = FindChanged(terms, kept);
        for (var i = 0; i < terms.Count; i++)
        {
            if (!isChanged[i])
            {
                continue;
            }

            var first = StartOfPassage(terms, i);
            i = EndOfPassage(terms, i, isChanged);
            var passage = old[terms[first].Index..(terms[i].Index + terms[i].Length)];
            if (!Term().Matches(passage).All(term => kept.Contains(Bare(term.Value))))
            {
                yield return passage;
            }
        }
    }

    private bool[] FindChanged(MatchCollection terms, HashSet<string> kept)
    {
        var isChanged = new bool[terms.Count];
        for (int i = 0, change = 0; i < terms.Count; i++)
        {
            var (start, end) = (terms[i].Index, terms[i].Index + terms[i].Length);
            while (change < _changes.Count && _changes[change].End < start)
            {
                change++;
            }

            if (change < _changes.Count && _changes[change].Start <= end)
            {
                isChanged[i] = !kept.Contains(Bare(terms[i].Value)) || SeenText.IsWords(terms[i].Value);
            }
        }

        return isChanged;
    }

    /// <summary>The words around a value say what it is.</summary>
    private static int StartOfPassage(MatchCollection terms, int changed)
    {
        var first = changed;
        while (first > Math.Max(0, changed - LabelWords) && SeenText.IsWords(terms[first - 1].Value))
        {
            first--;
        }

        return first;
    }

    private static int EndOfPassage(MatchCollection terms, int changed, bool[] isChanged)
    {
        var (last, spareWords) = (changed, LabelWords);
        for (; last + 1 < terms.Count; last++)
        {
            if (isChanged[last + 1])
            {
                spareWords = LabelWords;
            }
            else if (spareWords > 0 && SeenText.IsWords(terms[last + 1].Value))
            {
                spareWords--;
            }
            else
            {
                break;
            }
        }

        return last;
    }

    private static string Bare(string term) => term.Trim('.', ',', ';', ':', '(', ')', '"');

    /// <summary>A word, or a number with all its groups, which may be capitals as in an IBAN.</summary>
    [GeneratedRegex(
        @"\S*\d\S*([^\S\t\n]([A-Z]{1,4}[^\S\t\n])?\S*\d\S*)*|\S+",
        RegexOptions.NonBacktracking | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Term();
}
