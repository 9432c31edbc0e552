using System.Globalization;
using CPcode.Rules.Names;

namespace CPcode.NameTrainer;

/// <summary>The public lists of given names, surnames and cities, with a grade from 1 to 7 for how common each is.</summary>
internal sealed class NameLists
{
    public NameLists(string data)
    {
        foreach (var row in Rows(data, "names/us-first-names.csv", ','))
        {
            Given.Add(row[0], Grade(Number(row[2]), 5, 12, 40, 150, 600, 2500, 10_000), "us");
        }

        foreach (var (rank, row) in Rows(data, "names/us-surnames.txt", ',').Index())
        {
            var name = row[0] is ['m', 'c', _, ..] ? $"Mc{Capitalize(row[0][2..])}" : Capitalize(row[0]);
            Surnames.Add(name, Grade(-rank, -99_000, -45_000, -20_000, -8000, -3000, -1000, -200), "us");
        }

        foreach (var row in Rows(data, "names/forenames-by-country.csv", ',').Skip(1))
        {
            Array.ForEach(row[^2..], name => Given.Add(name, 4, "world"));
        }

        foreach (var row in Rows(data, "names/surnames-by-country.csv", ',').Skip(1))
        {
            Array.ForEach(row[4..6], name => Surnames.Add(name, 4, "world"));
        }

        foreach (var row in Rows(data, "faker-names.tsv", '\t'))
        {
            (row[1] == "first_name" ? Given : Surnames).Add(row[2], 2, row[0]);
        }

        foreach (var row in Rows(data, "cities15000.txt", '\t'))
        {
            var isEnglish = row[8] is "US" or "GB" or "CA" or "AU" or "IE" or "NZ";
            var grade = Grade(Number(row[14]), 0, 30_000, 60_000, 120_000, 250_000, 500_000, 1_000_000);
            Cities.Add(row[1], grade, isEnglish ? "us" : "world");
        }
    }

    public GradedList Given { get; } = new();

    public GradedList Surnames { get; } = new();

    public GradedList Cities { get; } = new();

    public static string Capitalize(string word) => char.ToUpperInvariant(word[0]) + word[1..];

    /// <summary>How many of some rising limits a value reaches.</summary>
    public static int Grade(double value, params ReadOnlySpan<double> limits)
    {
        var grade = 0;
        while (grade < limits.Length && value >= limits[grade])
        {
            grade++;
        }

        return grade;
    }

    public static IEnumerable<string[]> Rows(string data, string file, char separator) =>
        File.ReadLines(Path.Combine(data, file)).Select(line => line.Split(separator));

    public static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}

/// <summary>Names with their grades, from which samples are drawn.</summary>
internal sealed class GradedList
{
    private readonly Dictionary<uint, int> _grades = [];
    private readonly List<string>[] _american = [.. Enumerable.Range(0, 8).Select(_ => new List<string>())];
    private readonly OrderedDictionary<string, List<string>> _elsewhere = [];

    public List<string> All { get; } = [];

    public int GradeOf(uint key) => _grades.GetValueOrDefault(key);

    public void Add(string name, int grade, string origin)
    {
        if (name.Length < 2 || !char.IsUpper(name[0]))
        {
            return;
        }

        var key = WordKey.Of(name);
        _grades[key] = Math.Max(GradeOf(key), grade);
        All.Add(name);
        if (origin == "us")
        {
            _american[grade].Add(name);
        }
        else if (name[0] < '\u0250')
        {
            _elsewhere.TryAdd(origin, []);
            _elsewhere[origin].Add(name);
        }
    }

    /// <summary>Draws an American name, more often a common one, or else one of a country that is drawn first.</summary>
    public string Draw(Random random)
    {
        var names = random.Next(10) switch
        {
            < 7 => _american[Math.Max(random.Next(1, 8), random.Next(1, 8))],
            7 when _elsewhere.TryGetValue("world", out var world) => world,
            _ => _elsewhere.GetAt(random.Next(_elsewhere.Count)).Value,
        };
        return names[random.Next(names.Count)];
    }
}
