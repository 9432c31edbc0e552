using Acme;

namespace CPcode.Runtime.Tests.Released;

/// <summary>Release 1.0.0 built <c>Acme.dll</c> from the scripts beside it. Never build it anew: add others beside it.</summary>
public sealed class ReleasedLibraryTests
{
    private const string Text = """
        Refund NOR-204817, not BUG-204817. The Project Falcon merger is confidential.
        GET /a%20b?badge=204810 and badge 204811, invoice 204810
        """;

    [Fact]
    public void A_library_of_release_1_0_gives_the_findings_that_it_gave_then()
    {
        var result = new CpScanner(CPcodeRules.All).Scan(Text);

        Assert.True(result.IsComplete);
        Assert.Equal(
            [
                "region 11 204817 100",
                "deal 39 Project Falcon 100",
                "deal 54 merger 100",
                "badge 84 %20 40",
                "badge 95 204810 100",
            ],
            result.Findings.Select(finding => $"{finding.Rule} {finding.Offset} {finding.Text} {finding.Confidence}")
        );
        Assert.Equal("2 words", result.Matches.Single(match => match.Rule.Name == "deal").Verdict.Message);
    }

    [Fact]
    public void Its_functions_can_still_be_called() => Assert.Equal(15, new Badge().Digits("204810"));
}
