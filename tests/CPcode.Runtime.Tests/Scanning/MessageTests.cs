namespace CPcode.Runtime.Tests.Scanning;

public class MessageTests
{
    private const string Number = "4111 1111 1111 1111";

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Rules_see_the_message_and_nothing_of_the_one_before(bool inValidate)
    {
        var expected = new Dictionary<string, CpValue>
        {
            ["DESTS"] = TestRule.ListOf("to@example.com", "bcc@example.com"),
            ["CC"] = CpValue.Null,
            ["SUBJECT"] = "hit 1",
            ["HEADERS"] = CpArray.Create([new("received", "a, b")]),
            ["BODY"] = "body 2\nmore",
            ["FILENAMES"] = TestRule.ListOf("a.xlsx", "b.pdf"),
            ["FILETEXTS"] = TestRule.ListOf("one\ntwo", ""),
            ["SIZE"] = 18,
            ["GATEWAY"] = 7,
        };
        var seen = new Dictionary<string, CpValue>();
        var rule = new TestRule("r", "hit") { Reads = [.. expected.Keys] };
        var scanner = (
            inValidate ? rule with { Validate = (execution, _, _, _) => Look(execution) } : rule with { Run = Look }
        ).ToScanner();

        scanner.Scan(
            new CpMessage
            {
                To = ["to@example.com"],
                Bcc = ["bcc@example.com"],
                Subject = "hit １",
                Headers = [new("Received", "a"), new("received", "b")],
                HostVariables = new Dictionary<string, CpValue> { ["gateway"] = 7 },
                Body = "body ２",
                Parts =
                [
                    new("text", ChunkedStream.Of("more")),
                    new("a.xlsx > 1", "one") { FileName = "a.xlsx" },
                    new("a.xlsx > 2", "two"u8.ToArray()) { FileName = "a.xlsx" },
                    CpPart.Unreadable("b.pdf", "It is encrypted.", "b.pdf"),
                ],
            }
        );
        Assert.Equal(expected, seen);

        scanner.Scan("hit");
        Assert.Equal(
            [new("BODY", "hit"), new KeyValuePair<string, CpValue>("SIZE", 3)],
            seen.Where(variable => !variable.Value.IsNull)
        );

        bool Look(CompilerServices.Execution execution) =>
            (seen = expected.Keys.ToDictionary(name => name, execution.HostVariable)).Count > 0;
    }

    [Fact]
    public void Findings_name_their_part_and_place_and_never_span_two()
    {
        var message = new CpMessage
        {
            Subject = Number,
            Body = "4111 1111 ",
            Parts =
            [
                new("rest", "1111 1111"),
                new("a.xlsx > Sheet1", $"id\t{Number}") { PlaceAt = offset => $"B{offset}" },
            ],
        };

        Assert.Equal(
            ["subject", "a.xlsx > Sheet1 > B3"],
            TestRule.Card.ToScanner().Scan(message).Findings.Select(finding => finding.Part)
        );
    }

    [Theory]
    [InlineData(1000, true)]
    [InlineData(30, false)]
    public void Parts_are_read_once_and_in_turn_also_where_a_validate_needs_the_body(int limit, bool fits)
    {
        var reader = new TestRule("reader", "x")
        {
            Reads = ["BODY"],
            Validate = (execution, _, _, _) => !execution.HostVariable("BODY").IsNull,
        };
        var enumerations = 0;

        var result = new CpScanner([reader, TestRule.Card], new() { TextSizeLimit = limit, BlockSize = 8 }).Scan(
            new CpMessage { Parts = Parts() }
        );

        Assert.Equal(1, enumerations);
        Assert.Equal(
            ["0", "1", "2"],
            result.Findings.Where(finding => finding.Rule.Name == "card").Select(finding => finding.Part)
        );
        Assert.Equal(fits ? 6 : 3, result.Findings.Count);
        Assert.Equal(fits ? [] : ["reader"], result.Problems.Select(problem => problem.Rule?.Name));

        IEnumerable<CpPart> Parts()
        {
            enumerations++;
            for (var i = 0; i < 3; i++)
            {
                using var stream = new MemoryStream("x 4111 1111 1111 1111"u8.ToArray());
                yield return new($"{i}", stream);
            }
        }
    }

    [Theory]
    [InlineData("x2345", "", CpScanStatus.Matched)]
    [InlineData("x2345", "a long attachment", CpScanStatus.Matched)]
    [InlineData("x23456", "", CpScanStatus.Incomplete)]
    [InlineData("123456", "", CpScanStatus.Clean)]
    public void A_large_body_matters_only_to_a_run_that_would_read_it(
        string body,
        string attachment,
        CpScanStatus expected
    )
    {
        var scanner = new TestRule("r", "x") { Reads = ["BODY"], Run = _ => true }.ToScanner(
            new() { TextSizeLimit = 5 }
        );

        Assert.Equal(
            expected,
            scanner.Scan(new CpMessage { Body = body, Parts = [new("a", attachment) { FileName = "a" }] }).Status
        );
    }

    [Fact]
    public void A_standard_variable_cannot_be_given_as_another() =>
        Assert.Throws<ArgumentException>(() =>
            new CpMessage { HostVariables = new Dictionary<string, CpValue> { ["body"] = "unscanned" } }
        );
}
