using CPcode.Rules.Names;
using static CPcode.NameTrainer.NameLists;

namespace CPcode.NameTrainer;

/// <summary>Chooses the lexicon's words, and works out their facts from the lists and the words' statistics.</summary>
internal sealed class LexiconBuilder(string data, NameLists lists)
{
    private const int Size = 222_000;

    // About the logarithm of the probability of a form that the counts lack.
    private const double Unseen = -21;

    private readonly OrderedDictionary<uint, Forms> _words = [];
    private readonly Dictionary<int, int> _clusters = new() { [0] = 0 };

    public IEnumerable<(uint Key, WordFacts Facts)> Build(List<Labelled> corpus, Grammar grammar, Random random)
    {
        ReadWords();
        var classifier = new WordClassifier(Path.Combine(data, "vectors.bin"));
        classifier.Train([.. FromCorpus(corpus), .. FromLists(), .. FromGrammar(grammar)], random);
        return _words
            .OrderByDescending(word => Priority(word.Key, word.Value))
            .Take(Size)
            .Select(word => (word.Key, FactsOf(word.Key, word.Value, classifier)));
    }

    private static int OddsGrade(float chance, double perUnit, int middle) =>
        (int)Math.Clamp(middle + (perUnit * Math.Log(chance / (1.0001 - chance))), 1, (2 * middle) - 1);

    private void ReadWords()
    {
        foreach (var row in Rows(data, "words.tsv", '\t'))
        {
            var (word, form) = (row[0], new Form(Number(row[1]), (int)Number(row[2]), (int)Number(row[3])));
            _clusters.TryAdd(form.Cluster, _clusters.Count);
            var forms = FormsOf(word);
            if (!word.Any(char.IsUpper))
            {
                forms.Lower = Commoner(forms.Lower, form);
            }
            else if (word.Length > 1 && !word.Any(char.IsLower))
            {
                forms.Upper = Commoner(forms.Upper, form);
            }
            else if (char.IsUpper(word[0]))
            {
                forms.Capital = Commoner(forms.Capital, form);
            }
        }

        foreach (
            var name in lists.Given.All.Concat(lists.Surnames.All).Where(name => !name.AsSpan().ContainsAny(' ', '-'))
        )
        {
            FormsOf(name);
        }

        static Form Commoner(Form known, Form other) =>
            (other.LogProbability, other.Row >= 0).CompareTo((known.LogProbability, known.Row >= 0)) > 0
                ? other
                : known;
    }

    private Forms FormsOf(string word)
    {
        var key = WordKey.Of(word);
        _words.TryAdd(key, new());
        return _words[key];
    }

    /// <summary>Common words come first. A vector is a sign of that too, and the list of vectors starts with the commonest.</summary>
    private double Priority(uint key, Forms forms)
    {
        var listed = Math.Max(lists.Given.GradeOf(key), lists.Surnames.GradeOf(key));
        var row = Math.Min((uint)forms.Capital.Row, (uint)forms.Lower.Row);
        var byRow = row == uint.MaxValue ? Unseen : -6.3 - Math.Log(row + 1.0);
        return Math.Max(forms.LogProbability, byRow) + (listed > 1 ? 5 : listed);
    }

    private WordFacts FactsOf(uint key, Forms forms, WordClassifier classifier)
    {
        var (lower, capital, upper) = (forms.Lower, forms.Capital, forms.Upper);
        var row = new[] { capital.Row, lower.Row, upper.Row }.FirstOrDefault(row => row >= 0, -1);
        var chances = row < 0 ? null : classifier.ChancesOf(row);
        var lowerChances = lower.Row < 0 ? null : classifier.ChancesOf(lower.Row);
        var upperLead = upper.LogProbability - Math.Max(lower.LogProbability, capital.LogProbability);
        var isCounted = forms.LogProbability > Unseen;
        return new()
        {
            LowerCluster = _clusters[lower.Cluster],
            CapitalCluster = _clusters[capital.Cluster],
            Frequency = 1 + Grade(forms.LogProbability, -17.5, -15, -13, -11, -9, -6.5),
            CapitalShare = isCounted ? (int)Math.Clamp(8 + (1.5 * forms.CapitalLead), 1, 15) : 0,
            UpperShare = isCounted ? Grade(upperLead, -3, -1.5, 0) : 0,
            GivenName = lists.Given.GradeOf(key),
            Surname = lists.Surnames.GradeOf(key),
            Person = chances is null ? 0 : OddsGrade(chances[(int)WordClass.Person], 1.5, 8),
            LowerPerson = lowerChances is null ? 0 : OddsGrade(lowerChances[(int)WordClass.Person], 0.8, 4),
            Place = chances is null ? 0 : OddsGrade(chances[(int)WordClass.Place], 0.8, 4),
            Firm = chances is null ? 0 : OddsGrade(chances[(int)WordClass.Firm], 0.8, 4),
        };
    }

    /// <summary>A few mentions of each word, so that the commonest do not drown the others.</summary>
    private IEnumerable<(int Row, WordClass Class)> FromCorpus(List<Labelled> corpus) =>
        corpus
            .SelectMany(document => document.Words)
            .GroupBy(word => word.Word)
            .SelectMany(mentions =>
                mentions.Where(
                    (_, index) =>
                        index % (1 + (mentions.Count() / (mentions.First().Class == WordClass.Other ? 3 : 12))) == 0
                )
            )
            .Select(word => (RowOf(word.Word), word.Class));

    private IEnumerable<(int Row, WordClass Class)> FromGrammar(Grammar grammar) =>
        from pair in new[] { ("firm", WordClass.Firm), ("product", WordClass.Firm), ("region", WordClass.Place) }
        from word in grammar.ChoicesOf(pair.Item1)
        from time in Enumerable.Range(0, 3)
        select (RowOf(word), pair.Item2);

    /// <summary>The words that the lists leave no doubt about.</summary>
    private IEnumerable<(int Row, WordClass Class)> FromLists()
    {
        foreach (var (key, forms) in _words)
        {
            var (given, surname, city) = (
                lists.Given.GradeOf(key),
                lists.Surnames.GradeOf(key),
                lists.Cities.GradeOf(key)
            );
            var isProper = forms.CapitalLead > 0.5;
            WordClass? wordClass = (isProper, city) switch
            {
                (true, 0) when given >= 4 || surname >= 4 || (given >= 2 && forms.LogProbability < -16) =>
                    WordClass.Person,
                (true, >= 2) when given + surname < 2 => WordClass.Place,
                (false, 0) when forms is { CapitalLead: < -1.5, LogProbability: > -15 } && given < 2 => WordClass.Other,
                _ => null,
            };
            if (wordClass is { } sure)
            {
                yield return (forms.Capital.Row, sure);
                yield return (key % 2 == 0 ? forms.Lower.Row : -1, sure);
            }
        }
    }

    private int RowOf(string word) =>
        _words.TryGetValue(WordKey.Of(word), out var forms)
            ? (char.IsUpper(word[0]) ? forms.Capital : forms.Lower).Row
            : -1;

    /// <summary>One spelling of a word, with its Brown cluster and the row of its vector, or -1.</summary>
    private readonly record struct Form(double LogProbability, int Cluster, int Row);

    private sealed class Forms
    {
        public Form Lower { get; set; } = new(Unseen, 0, -1);

        public Form Capital { get; set; } = new(Unseen, 0, -1);

        public Form Upper { get; set; } = new(Unseen, 0, -1);

        public double LogProbability =>
            Math.Max(Lower.LogProbability, Math.Max(Capital.LogProbability, Upper.LogProbability));

        public double CapitalLead => Capital.LogProbability - Lower.LogProbability;
    }
}
