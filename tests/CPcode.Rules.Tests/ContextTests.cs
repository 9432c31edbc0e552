using System.Text;
using System.Text.RegularExpressions;

namespace CPcode.Rules.Tests;

/// <summary>Texts in the shapes that users bring, in which guillemets mark exactly what the default rules must find.</summary>
public sealed partial class ContextTests
{
    private static readonly CpScanner Scanner = new(ReadyRules.Default);

    [Theory]
    [InlineData("id;SSN;zone\n1;«{ssn}»;{ssn}\n2;;{ssn}\n3;«{ssn}»;\n")]
    [InlineData("Staff\n\n\nname\tssn\nAnn\t«{ssn}»\n\nname\tplot\nAnn\t{ssn}\n")]
    [InlineData("name,notes,ssn\nAnn,\"a, b\nc\",«{ssn}»\n")]
    [InlineData("name,ssn\nAnn,=\"«{ssn}»\"\nBob,«{ssn}».0\n")]
    [InlineData("| name | ssn | plot |\n|---|---|---|\n| Ann | «{ssn}» | {ssn} |\n")]
    [InlineData("│ plot │ ssn │\n│ {ssn} │«{ssn}»│\n")]
    [InlineData("NAME      PLOT        SSN\nAnn Lee   {ssn}   «{ssn}»\nBob                   «{ssn}»\n")]
    [InlineData("ssn\n«{ssn}»\n«{ssn}»\n")]
    [InlineData("@@ -0,0 +1,2 @@\n+card,name\n+«{card}»,Ann\n")]
    [InlineData("customer,order_number,carrier\nAnn,536-90-4399,Northwind\n")]
    [InlineData("name,ssn\nAnn,«45904399»\n")]
    [InlineData("name,Card number\nAnn,«4532015112830360»\n")]
    [InlineData("<table><tr><th>Who<th>Plot<th>SSN<tr><td>Ann<td>{ssn}<tr><td colspan=2>Bob<td>«{ssn}»</table>")]
    [InlineData("COPY public.staff (id, ssn, plot) FROM stdin;\n1\t«{ssn}»\t{ssn}\n\\.\n")]
    public void A_heading_labels_its_column(string marked) => AssertFindings(marked);

    [Theory]
    [InlineData("{\"ssns\": [\"«{ssn}»\", «{ssn}»], \"plot\": {ssn}}")]
    [InlineData("{\"ssn\": {\"type\": \"text\", \"value\": \"«{ssn}»\"}}")]
    [InlineData("[{\"name\": \"ssn\", \"value\": \"«{ssn}»\"}, {\"name\": \"plot\", \"value\": \"{ssn}\"}]")]
    [InlineData("<add key=\"Ssn\" value=\"«{ssn}»\"/><add key=\"Plot\" value=\"{ssn}\"/>")]
    [InlineData("<p><SocialSecurityNumber>«{ssn}»</SocialSecurityNumber><Plot>{ssn}</Plot></p>")]
    [InlineData("ssn:\n  - «{ssn}»\n  - «{ssn}»\nplot:\n  - {ssn}\n")]
    [InlineData("level=info user.ssn=«{ssn}» plot={ssn}")]
    [InlineData("X-Customer-SSN: «{ssn}»\r\nX-Plot: {ssn}\r\n")]
    [InlineData("{\"order_id\": \"{card}\", \"bytes_total\": {card}, \"m\": \"«{card}»\"}")]
    public void A_key_labels_its_value(string marked) => AssertFindings(marked);

    [Theory]
    [InlineData("Agent: What is your social security number?\n\nAnn: «{ssn}»\n")]
    [InlineData("«{ssn}» is my SSN")]
    [InlineData("for my order: «4532 0151 1283 0366»")]
    [InlineData("Order no. {card}")]
    [InlineData("SSN «{ssn}», invoice {ssn}")]
    [InlineData("lessness {ssn}")]
    [InlineData("{\"ssn\": \"broken, «{card}»")]
    public void Prose_goes_by_the_nearest_label(string marked) => AssertFindings(marked);

    [Theory]
    [InlineData("share .{card} and -.{card} and 2.{card}E-2")]
    [InlineData("Receiving blk_-4532015112830366005 and tab-a1f{card}be90c3d7e41af")]
    [InlineData("See /tickets/{card} or call +4915112830360")]
    [InlineData("kind,code\ngame,NLS197207250\n")]
    [InlineData("«%B«{card}»^LEE/ANN^2903101000000000?»")]
    [InlineData("card no.«{card}» and visa-«{card}» and «{card}»|03|2029")]
    [InlineData("my card number is«{card}» thanks")]
    public void Only_a_whole_number_counts(string marked) => AssertFindings(marked);

    [Theory]
    [InlineData("\e[36mssn\e[0m=«{ssn}» \e[1m«{card}»\e[0m")]
    [InlineData("body#012«{card}»#011ok {\\x22card\\x22:\\x22«{card}»\\x22}")]
    [InlineData("GET /s?q=my+card+«4532+0151+1283+0366»+and+ssn+«536-90-4399» HTTP/1.1")]
    [InlineData("card «4532&nbsp;0151&nbsp;1283&#32;0366»")]
    [InlineData("card «४५३२ ०१५१ १२८३ ०३६६»")]
    [InlineData("Call &#43;4915112830360")]
    [InlineData("d=%7B%22order_id%22%3A%22{card}%22%7D")]
    [InlineData("data:\n  ssn: «NTM2OTA0Mzk5»\n  plot: NTM2OTA0Mzk5\n")]
    public void Other_spellings_are_decoded(string marked) => AssertFindings(marked);

    [Fact]
    public void Clean_text_allocates_only_its_result_however_long_it_is()
    {
        const string Lines = """
            {"ts":1797000123456,"user":"Zo\u00EB","url":"/a?q=b%20c","blob":"c29tZSBwbGFpbiB3b3Jkcw==","card":"4532015112830367"}
            Basic authentication asks for a password: "Enter it in the next field", or a token = nextPageToken2x;
            name,ssn,hash
            Ann,000123456,1BvBMSEYstWetqTFn5Au4m4GFg7xJaNVN3

            """;
        var (small, large) = (
            Encoding.UTF8.GetBytes(Lines),
            Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat(Lines, 2000)))
        );
        var scanner = new CpScanner(ReadyRules.Default);
        Assert.True(scanner.Scan(large).IsClean);

        Assert.Equal(AllocatedFor([]), AllocatedFor(small));
        Assert.Equal(AllocatedFor([]), AllocatedFor(large));

        // A collection on another test's thread can add the rest of this one's 8 KiB to the count.
        long AllocatedFor(byte[] text) => Math.Min(AllocatedOnce(text), AllocatedOnce(text));

        long AllocatedOnce(byte[] text)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            scanner.Scan(text);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }

    private static void AssertFindings(string template)
    {
        var marked = template.Replace("{ssn}", "536904399").Replace("{card}", "4532015112830366");

        var result = Scanner.Scan(Marks().Replace(marked, ""));

        Assert.True(result.IsComplete);
        var actual = new StringBuilder(Marks().Replace(marked, ""));
        var marks = result.Findings.SelectMany(finding =>
            new[] { (Offset: finding.Offset, Mark: '«'), (Offset: finding.Offset + finding.Length, Mark: '»') }
        );
        foreach (var (offset, mark) in marks.OrderBy(mark => mark.Offset).Reverse())
        {
            actual.Insert((int)offset, mark);
        }

        Assert.Equal(marked, actual.ToString());
    }

    [GeneratedRegex("[«»]")]
    private static partial Regex Marks();

    [Theory]
    [InlineData("my order is late")]
    [InlineData("https://shop.example/invoice")]
    public void A_value_among_the_rows_does_not_become_a_heading_that_sets_its_column_aside(string value) =>
        Assert.Single(
            new CpScanner(ReadyRules.Default)
                .Scan($"at,note,host\nt0,{value},web\nt1,fine,web\nt2,4539918146843953,web\n")
                .Findings
        );
}
