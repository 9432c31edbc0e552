using System.Globalization;

namespace CPcode.Content.Tests.Tables;

/// <summary>A table in which several columns hold numbers that could be Social Security numbers, and at most one is labeled so.</summary>
/// <param name="Headings">The first row.</param>
/// <param name="Rows">The others, in which an empty text is a blank cell.</param>
/// <param name="LabeledColumn">The index of the labeled column, or -1.</param>
internal sealed record RandomTable(string[] Headings, string[][] Rows, int LabeledColumn)
{
    private static readonly string[] Labels = ["ssn", "SSN", "employee_ssn", "Social Security Number", "spouseSsn"];
    private static readonly string[] OtherHeadings = ["name", "city", "zone", "Visits", "home_town", "plot", "Remarks"];
    private static readonly string[] Words =
    [
        "Ann Lee",
        "Dayton",
        "R1",
        "Lee, Ann",
        "north; south",
        "a | b",
        "the \"old\" mill",
        "O'Neil",
        "two\nlines",
        "Zoë <new> & co",
        "(none), so far",
        "12.50",
    ];

    private enum Kind
    {
        Number,
        Words,
        LongText,
    }

    public IEnumerable<string> LabeledValues =>
        LabeledColumn < 0 ? [] : Rows.Select(row => row[LabeledColumn]).Where(cell => cell != "");

    public static RandomTable Next(Random random)
    {
        var width = random.Next(2, random.Pick(5, 12, 40, 200));
        var labeled = random.Next(5) == 0 ? -1 : random.Next(width);
        var kinds = random.GetItems([Kind.Number, Kind.Number, Kind.Words, Kind.Words, Kind.Words], width);
        kinds[random.Next(width)] = random.Pick(Kind.Words, Kind.LongText);
        var headings = Enumerable.Range(0, width).Select(column => OtherHeading(random, column)).ToArray();
        if (labeled >= 0)
        {
            (kinds[labeled], headings[labeled]) = (Kind.Number, random.Pick(Labels));
        }

        var blanks = random.Pick(0, 0.2, 0.8);
        var rows = Enumerable
            .Range(0, random.Next(1, random.Pick(4, 20, 80)))
            .Select(_ => Array.ConvertAll(kinds, kind => random.NextDouble() < blanks ? "" : Cell(random, kind)));
        return new(headings, [.. rows], labeled);
    }

    /// <summary>Letters make each heading unique, as the keys of JSON must be.</summary>
    private static string OtherHeading(Random random, int column) =>
        $"{random.Pick(OtherHeadings)}_x{(char)('a' + (column / 26))}{(char)('a' + (column % 26))}";

    private static string Cell(Random random, Kind kind) =>
        kind switch
        {
            Kind.Number => string.Create(
                CultureInfo.InvariantCulture,
                $"{random.Next(201, 600)}{random.Next(11, 99)}{random.Next(1001, 9999)}"
            ),
            Kind.Words => random.Pick(Words),
            _ => string.Join(' ', random.GetItems(Words, random.Next(1, 600))),
        };
}
