namespace CPcode.Tests;

/// <summary>Seeded people and prose, for indexes.</summary>
internal static class Invented
{
    /// <summary>Stands for a key. The stored indexes were built with it.</summary>
    public const string Key = "a key that is only for tests";

    private static readonly string[] Syllables =
        "ba be bo da di du fa fe ga go ka ki ko la le li lu ma mi mo na ne nu pa po ra ri ro sa se su ta ti to va vi za".Split(
            ' '
        );

    public static string Word(Random random, int syllables) => string.Concat(random.GetItems(Syllables, syllables));

    public static string[] Words(int seed, int count)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, count).Select(_ => Word(random, random.Next(1, 5)))];
    }

    public static string Prose(int seed, int count) => string.Join(' ', Words(seed, count));

    /// <summary>People of whom no two have a value in common.</summary>
    public static Person[] People(int count)
    {
        var random = new Random(count);
        string Name(int number) =>
            $"Q{Word(random, 2)}{string.Concat($"{number}".Select(digit => (char)('a' + digit - '0')))}x";
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(number => new Person(
                    $"{random.Next(100, 900)}-{random.Next(10, 99)}-{number:D4}",
                    $"{Name(number)} {Name(number)}",
                    $"{Word(random, 3)}.{number}@example.org",
                    new DateOnly(1900, 1, 13).AddMonths(number)
                )),
        ];
    }
}

internal sealed record Person(string Number, string Name, string Mail, DateOnly Birth)
{
    public string[] Cells => [Number, Name, Mail, $"{Birth:O}"];
}
