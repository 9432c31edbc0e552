using System.Text;
using CPcode.Rules;

namespace CPcode.Content.Tests;

/// <summary>What a scan for card numbers makes of a file.</summary>
internal sealed record Scanned(CpMessage[] Messages, CpFinding[] Findings, string[] Problems, string[] Skipped)
{
    public const string Card = Cards.Card;
    public const string OtherCard = Cards.OtherCard;
    public const string Line = Cards.Line;

    private static readonly CpScanner Scanner = new([.. ReadyRules.All.Where(rule => rule.Name == "payment-card")]);

    public static Scanned Of(string text) => Of(Encoding.UTF8.GetBytes(text));

    public static Scanned Of(byte[] file, CpContentOptions? options = null) => Of(new MemoryStream(file), options);

    public static Scanned SkippingPictures(byte[] file)
    {
        var skipped = new List<string>();
        var scanned = Of(file, new() { Pictures = CpPictures.Skip, OnSkipped = skipped.Add });
        return scanned with { Skipped = [.. skipped] };
    }

    public static Scanned Of(Stream file, CpContentOptions? options = null)
    {
        var (messages, results, skipped) = (new List<CpMessage>(), new List<CpScanResult>(), new List<string>());
        foreach (var message in CpContent.Read(file, options ?? new() { OnSkipped = skipped.Add }))
        {
            messages.Add(message);
            results.Add(Scanner.Scan(message));
        }

        return new(
            [.. messages],
            [.. results.SelectMany(result => result.Findings)],
            [.. results.SelectMany(result => result.Problems).Select(problem => problem.ToString())],
            [.. skipped]
        );
    }

    /// <summary>Asserts a complete scan with one finding in each of these parts.</summary>
    public void HasCardsIn(params string[] parts)
    {
        Assert.Empty(Problems);
        Assert.Equal(parts, Findings.Select(finding => finding.Part));
    }

    /// <summary>Asserts a problem with this cause, and one finding in each of these parts.</summary>
    public void IsIncomplete(string cause, params string[] parts)
    {
        Assert.Contains(Problems, problem => problem.Contains(cause, StringComparison.Ordinal));
        Assert.Equal(parts, Findings.Select(finding => finding.Part));
    }
}
