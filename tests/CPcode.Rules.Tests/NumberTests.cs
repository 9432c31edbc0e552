namespace CPcode.Rules.Tests;

/// <summary>What an example in one rule cannot say: exact spans, which of several rules wins, and long texts. All texts are made up and model-labelled.</summary>
public sealed class NumberTests
{
    private static readonly CpScanner Scanner = new(ReadyRules.Default);

    [Theory]
    [InlineData("IMEI 371449635398431", "imei 371449635398431")]
    [InlineData(
        "IMEI 352099001761481, paid by Amex 371449635398431",
        "imei 352099001761481",
        "payment-card 371449635398431"
    )]
    [InlineData("Aadhaar or card: 4532 0151 1283 0366", "payment-card 4532 0151 1283 0366")]
    [InlineData("SSN/ITIN: 912701234", "us-itin 912701234")]
    [InlineData("SSN/ITIN: 536904399", "us-ssn 536904399")]
    [InlineData(
        "SSN 536904399, BSN 111222333, TFN 123456782",
        "us-ssn 536904399",
        "nl-bsn 111222333",
        "au-tfn 123456782"
    )]
    [InlineData("Routing 111000025 Account 111000025", "us-routing-number 111000025")]
    [InlineData(
        "ssn,bsn,sin\n111222333,111222333,130692544",
        "us-ssn 111222333",
        "nl-bsn 111222333",
        "ca-sin 130692544"
    )]
    [InlineData("DNI/NIE: X-2482300-W", "es-nie X-2482300-W")]
    public void One_number_gives_one_finding(string text, params string[] findings) =>
        Assert.Equal(findings, Find(text));

    [Theory]
    [InlineData("scan_536-90-4399_front.png", "us-ssn 536-90-4399")]
    [InlineData("?q=my%20ssn%20536904399&x=1", "us-ssn 536904399")]
    [InlineData("""{"body":"Hello\n4532015112830366\nBye"}""", "payment-card 4532015112830366")]
    [InlineData("""{"log":"{\"ssn\":\"536904399\"}"}""", "us-ssn 536904399")]
    [InlineData("""{"type":"ssn","value":"536904399"}""", "us-ssn 536904399")]
    [InlineData("<SSN>536904399</SSN><Zip>536904398</Zip>", "us-ssn 536904399")]
    [InlineData("4532 0151 1283 0366 123", "payment-card 4532 0151 1283 0366")]
    [InlineData(
        "4532 0151 1283 0366 5555 5555 5555 4444",
        "payment-card 4532 0151 1283 0366",
        "payment-card 5555 5555 5555 4444"
    )]
    [InlineData("4532015112830366|04|28|123", "payment-card 4532015112830366")]
    [InlineData("BE68539007547034 NL91ABNA0417164300", "iban BE68539007547034", "iban NL91ABNA0417164300")]
    [InlineData(
        "SSNs: 536904399, 536904398 and 536904397.",
        "us-ssn 536904399",
        "us-ssn 536904398",
        "us-ssn 536904397"
    )]
    [InlineData("SSN: 536904399\nLocker: 536904398", "us-ssn 536904399")]
    [InlineData("NÚMERO DE SÉCURITÉ SOCIALE :\r\n185057800608491", "fr-nir 185057800608491")]
    [InlineData("Medicare 2123 45670 1 2", "au-medicare 2123 45670 1")]
    [InlineData("我的SSN是536904399。", "us-ssn 536904399")]
    public void A_finding_is_exactly_the_number(string text, params string[] findings) =>
        Assert.Equal(findings, Find(text));

    [Theory]
    [InlineData("name,ssn,badge\n", "\"Doe, Jane\",{0},{1}\n")]
    [InlineData("badge;name;ssn\r\n", "{1};Jane Doe;{0}\r\n")]
    [InlineData("ssn,badge\n", "{0},{1}\n")]
    [InlineData("ssn\n", "{0}\n")]
    [InlineData("| Name | SSN | Badge |\n|---|---|---|\n", "| Jane | {0} | {1} |\n")]
    [InlineData("Name      SSN\n", "Jane Doe  {0}\n")]
    [InlineData("SSNs: ", "{0}, ")]
    public void A_heading_reaches_to_the_end_of_its_column_and_no_other(string heading, string row)
    {
        var numbers = Enumerable.Range(536904301, 200).ToList();

        var text =
            heading + string.Concat(numbers.Select(number => string.Format(null, row, number, number + 1_000_000)));

        Assert.Equal(numbers.Select(number => $"us-ssn {number}"), Find(text));
    }

    [Fact]
    public async Task A_column_is_followed_across_the_chunks_of_a_stream()
    {
        var numbers = Enumerable.Range(536900001, 9000).ToList();
        var text =
            "name,ssn,badge\n" + string.Concat(numbers.Select(number => $"Jane Doe,{number},{number + 1_000_000}\n"));
        using var stream = new MemoryStream(System.Text.Encoding.UTF8.GetBytes(text));

        var result = await Scanner.ScanAsync(stream);

        Assert.Equal(
            numbers.Select(number => $"us-ssn {number}"),
            result.Findings.Select(finding => $"{finding.Rule} {finding.Text}")
        );
    }

    [Theory]
    [InlineData("id,", "4532015112830366")]
    [InlineData("ts,", "536-90-4399")]
    [InlineData("sin ", "130692544")]
    [InlineData("ni\n", "JG103759A")]
    [InlineData("cc,", "371449635398431")]
    [InlineData("nir,ts,cc,imei\n", "371449635398431")]
    [InlineData("ssn_", "536904399")]
    [InlineData("1111 ", "4111 1111 1111 1111")]
    [InlineData("z", " 1zzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzZ ")]
    public void No_rule_runs_out_of_ticks_among_many_keywords(string filler, string number)
    {
        var around = string.Concat(Enumerable.Repeat(filler, 300));

        Assert.True(Scanner.Scan($"{around}{number},{around}\n{around}\n,{number} {around}").IsComplete);
    }

    private static string[] Find(string text)
    {
        var result = Scanner.Scan(text);
        Assert.True(result.IsComplete);
        return [.. result.Findings.Select(finding => $"{finding.Rule} {finding.Text}")];
    }
}
