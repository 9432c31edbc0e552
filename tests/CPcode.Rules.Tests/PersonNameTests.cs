using System.Text;
using System.Text.RegularExpressions;
using CsCheck;

namespace CPcode.Rules.Tests;

public sealed class PersonNameTests
{
    private static readonly CpScanner Scanner = new(ReadyRules.All.Only("person-name"));

    [Theory]
    [InlineData("I'm Maria Gonzalez, 742 Alder Street.", "Maria Gonzalez")]
    [InlineData("Hi Priya,\n\nThe draft is attached.\n\nBest regards,\nTobias", "Priya", "Tobias")]
    [InlineData("my name is sarah jenkins and my order is late", "sarah jenkins")]
    [InlineData("PLEASE CALL ROBERT MILLER ABOUT THE INVOICE", "ROBERT MILLER")]
    [InlineData("Ask Dr. Okafor or J. R. Whitfield.", "Okafor", "J. R. Whitfield")]
    [InlineData("We met Anna van der Berg and Jean-Luc O'Neill.", "Anna van der Berg", "Jean-Luc O'Neill")]
    [InlineData("😀 That is Zoë Kowalski’s desk.", "Zoë Kowalski")]
    [InlineData("""{"note":"Call Jos\u00e9 Ramirez today"}""", """Jos\u00e9 Ramirez""")]
    [InlineData("order id: Maria Gonzalez", "Maria Gonzalez")]
    [InlineData("""{"last_name":"Table","note":"Ask Maria Gonzalez"}""", "Table", "Maria Gonzalez")]
    public void A_name_is_found_whole(string text, params string[] names) => Assert.Equal(names, NamesIn(text));

    [Theory]
    [InlineData("We fly from Austin to Sydney in May.")]
    [InlineData("Shares of Wells Fargo and Microsoft fell.")]
    [InlineData("The John Hopkins University is on Jefferson Avenue.")]
    [InlineData("Will you mark the bill as paid?")]
    [InlineData("var johnSmith = maria_gonzalez.Load(\"/home/peter/Anna.txt\");")]
    [InlineData("Write to maria.gonzalez@shop.example or see https://shop.example/Maria")]
    public void Places_firms_and_code_are_passed_over(string text) => Assert.Empty(NamesIn(text));

    [Fact]
    public void A_name_that_the_text_has_given_is_found_again()
    {
        const string Later = "The parcel went to Brandvold.";

        Assert.Empty(NamesIn(Later));
        Assert.Equal(["Ottilie Brandvold", "Brandvold"], NamesIn($"My name is Ottilie Brandvold.\n\n{Later}"));
    }

    [Fact]
    public void The_blocks_of_a_long_stream_change_no_finding()
    {
        var part = TestText().Text + new string('\n', 4000);
        var once = Scanner
            .Scan(part + part + part)
            .Findings.Where(finding => finding.Offset / part.Length == 1)
            .ToList();

        var all = Scanner.Scan(new MemoryStream(Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat(part, 40)))));

        Assert.All(all.Findings.Chunk(once.Count).Skip(1).SkipLast(1), findings =>
            Assert.Equal(once.Select(finding => finding.Text), findings.Select(finding => finding.Text))
        );
    }

    /// <summary>It also fails if the features have changed, and the model was not trained again.</summary>
    [Fact]
    public void Most_names_in_other_kinds_of_text_are_found()
    {
        var (text, names) = TestText();

        var found = NamesIn(text).SelectMany(name => name.Split(' ')).ToList();

        Assert.InRange(found.Count(names.Contains), 0.8 * names.Count, names.Count + 10);
        Assert.InRange(found.Count(word => !names.Contains(word)), 0, 0.15 * found.Count);
    }

    [Fact]
    public void Any_text_is_scanned_to_its_end()
    {
        string[] pieces =
        [
            "Ann",
            "Mr",
            "J",
            "de",
            ".",
            "-",
            "'",
            "’s",
            "@",
            "://",
            "(",
            "\n",
            "\r",
            " ",
            ">",
            "\u0301",
            "😀",
            "7",
            "_",
            "李",
        ];
        Gen.Int[0, pieces.Length - 1]
            .Array[0, 30]
            .ForAll(
                picks => Assert.Empty(Scanner.Scan(string.Concat(picks.Select(pick => pieces[pick]))).Problems),
                cases: 3000
            );
    }

    private static string[] NamesIn(string text) =>
        [.. Scanner.Scan(text).Findings.Select(finding => text.Substring((int)finding.Offset, (int)finding.Length))];

    private static (string Text, List<string> Names) TestText()
    {
        var marked = Repository
            .Read("tools/CPcode.NameTrainer/Text/test.txt")
            .Replace("====", "", StringComparison.Ordinal);
        var names = Regex.Matches(marked, "⟦(.*?)⟧").SelectMany(name => name.Groups[1].Value.Split(' '));
        return (string.Concat(marked.Split('⟦', '⟧')), [.. names]);
    }
}
