using CPcode.Limits.Tests.Scripts;

namespace CPcode.Limits.Tests;

public sealed class OrdinaryWorkTests
{
    // The body and the limit are both this part of their defaults.
    private const int Scale = 256;

    [Fact]
    public void Thousands_of_words_can_be_sought_in_the_largest_body()
    {
        const string Sentence = "Our sales rose in the second quarter; costs stayed as they were, and so did prices. ";
        var length = new CpScannerOptions().TextSizeLimit / Scale;
        var body = string.Concat(Enumerable.Repeat(Sentence, length / Sentence.Length)) + "secret-17;";
        var context = new CpContext(new() { WorkLimit = new CpOptions().WorkLimit / Scale });

        Assert.Equal(1, new WordSearch(context).Count(body));
    }
}
