namespace CPcode.Benchmarks.RuleCode;

public enum Work
{
    Luhn,
    Iban,
    Lookup,
    WordCount,
    ProjectCode,
}

/// <summary>Seeded, varied inputs, and enough of them that the processor cannot learn their branches by heart.</summary>
internal static class RuleInputs
{
    public static string[] For(Work work, IReadOnlyList<string> domains)
    {
        var random = new Random(2026);
        var vocabulary = Enumerable.Range(0, 500).Select(_ => Letters(random.Next(2, 10))).ToArray();
        return
        [
            .. Enumerable
                .Range(0, work == Work.WordCount ? 50 : 20_000)
                .Select(_ =>
                    work switch
                    {
                        Work.Luhn => $"{Digits(4)} {Digits(4)} {Digits(4)} {Digits(4)}",
                        Work.Iban => $"GB{Digits(2)}{Letters(4).ToUpperInvariant()}{Digits(14)}",
                        Work.ProjectCode => $"{Letters(3).ToUpperInvariant()}-{Digits(random.Next(5, 8))}",
                        Work.Lookup => random.Next(2) == 0
                            ? domains[random.Next(domains.Count)]
                            : $"{Letters(random.Next(3, 7))}.example",
                        _ => string.Join(' ', random.GetItems(vocabulary, 2000)),
                    }
                ),
        ];

        string Digits(int count) => random.GetString("0123456789", count);

        string Letters(int count) => random.GetString("abcdefghijklmnopqrstuvwxyz", count);
    }
}
