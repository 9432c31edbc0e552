namespace CPcode.Rules.Tests;

/// <summary>The search for values rests between labels, and must wake for each kind of field that reaches far.</summary>
public class FarLabelTests
{
    private const string Secret = "made-" + "Up4Tests";

    private static readonly CpScanner Scanner = new(ReadyRules.Default.Only("password"));

    public static TheoryData<string> Layouts => ["csv", "wide csv", "html", "sql", "xml", "csv in json"];

    [Theory]
    [MemberData(nameof(Layouts))]
    public void A_value_is_found_however_far_it_is_from_its_label(string layout)
    {
        var prose = "The password is safe, since nobody knows it.\n\n" + Repeat("Dear all,\nthanks, goodbye.\n\n", 40);

        Assert.All([1, 30, 6000], rows =>
        {
            var result = Scanner.Scan(prose + Write(layout, rows));
            Assert.Equal(Secret, Assert.Single(result.Findings).Text);
        });
    }

    [Theory]
    [InlineData(1)]
    [InlineData(300)]
    [InlineData(100_000)]
    public void White_space_within_a_heading_does_not_push_its_words_out(int indent)
    {
        var table =
            $"<table><tr><th>Admin\n{new string(' ', indent)}password</th><th>Note</th></tr>\n"
            + $"{Repeat("<tr><td></td><td>some1234</td></tr>\n", 30)}<tr><td>{Secret}</td></tr></table>";

        Assert.Equal(Secret, Assert.Single(Scanner.Scan(table).Findings).Text);
    }

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    private static string Write(string layout, int rows) =>
        layout switch
        {
            "csv" => $"user,password,number\n{Repeat("anna,,1234567\n", rows)}bert,{Secret},7654321\n",
            "wide csv" => $"password{Repeat(",heading", 90)}\n{Repeat($"{Repeat(",12345", 90)}\n", rows)}"
                + $"{Secret}{Repeat(",12345", 90)}\n",
            "html" => $"<table><tr><th>Password</th>{Repeat("\n<th>heading</th>", 30)}</tr>\n"
                + $"{Repeat("<tr><td></td><td>some1234</td></tr>\n", rows)}<tr><td>{Secret}</td></tr></table>",
            "sql" => "CREATE TABLE users (\n  name text,\n  password text NOT NULL\n);\n"
                + $"{Repeat("INSERT INTO other VALUES ('some1234');\n", rows)}"
                + $"INSERT INTO users VALUES ('anna','{Secret}');\n",
            "xml" => $"<password>\n{Repeat("<note>some1234</note>\n", rows)}<value>{Secret}</value></password>",
            _ => $"{{\"file\":\"user,password,number\\n{Repeat("anna,,1234567\\n", rows)}bert,{Secret},7654321\\n\"}}",
        };
}
