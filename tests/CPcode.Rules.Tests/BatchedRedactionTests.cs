using System.Text;

namespace CPcode.Rules.Tests;

/// <summary>A redaction that lets go of its findings in batches writes what one does that holds them all.</summary>
public sealed class BatchedRedactionTests
{
    private static readonly string[] Cards =
    [
        "4532015112830366",
        "4556737586899855",
        "4916338506082832",
        "5425233430109903",
        "4024007198964305",
        "4716108999716531",
    ];

    [Theory]
    [InlineData(1, CpRedaction.Mask)]
    [InlineData(2, CpRedaction.RuleName)]
    [InlineData(3, CpRedaction.Placeholder)]
    [InlineData(4, CpRedaction.KeepLastFour)]
    public void Batches_change_nothing(int seed, CpRedaction style)
    {
        var random = new Random(seed);
        var text = Encoding.UTF8.GetBytes(string.Concat(Enumerable.Range(0, 3000).Select(_ => Passage(random))));
        var redactor = new CpRedactor(new(ReadyRules.Default), new() { DefaultRedaction = style });
        using MemoryStream whole = new(),
            batched = new();

        var all = redactor.Redact(new MemoryStream(text), whole);
        var rest = redactor.StartStream(mostHeld: 1, CancellationToken.None).Run(new MemoryStream(text), batched);

        Assert.True(all.IsComplete, all.ToString());
        Assert.InRange(rest.Findings.Count, 1, all.Findings.Count / 2);
        Assert.Equal(Encoding.UTF8.GetString(whole.ToArray()), Encoding.UTF8.GetString(batched.ToArray()));
    }

    private static string Passage(Random random)
    {
        var (card, secret) = (Cards[random.Next(Cards.Length)], $"Tq7x{random.Next(1000, 1400)}vRpZk");
        var filler = string.Concat(Enumerable.Repeat("Nothing to see, naïve reader. ", random.Next(20)));
        var longFiller = string.Concat(Enumerable.Repeat("plain words ", 8000));
        return random.Next(600) switch
        {
            // These are settled long after the scan has passed their start.
            0 => Convert.ToBase64String(Encoding.UTF8.GetBytes($"card {card} {longFiller}")) + "\n\n",
            1 => $"\norder,note\n{string.Concat(Cards.Select(number => $"{number},{longFiller[..20_000]}\n"))}\n",
            < 150 => $"password={secret}\n",
            < 250 => $"retrying with {secret} now\n",
            < 400 => $"{{\"card\": {card}, \"note\": \"{filler}\"}}\n",
            _ => $"{filler}paid with {card}\n",
        };
    }
}
