using System.Text;
using CPcode.CompilerServices;
using CsCheck;

namespace CPcode.Runtime.Tests.Scanning;

public sealed class LabelTests
{
    private static readonly TestRule Badge = new("badge", @"B-\d{6}")
    {
        Labels = ["staff pass", "Ausweisgültigkeit", "员工"],
        LabeledPatterns = [@"\d{6}"],
        OtherLabels = ["invoice"],
        Edges = "number",
    };

    [Theory]
    [InlineData("staff pass", true)]
    [InlineData("STAFF_PASS", true)]
    [InlineData("oldStaffPassNumber", true)]
    [InlineData("user.staff.pass", true)]
    [InlineData("staffpass", true)]
    [InlineData("Stáff Pass", true)]
    [InlineData("ausweisgultigkeit", true)]
    [InlineData("AUSWEISGUELTIGKEIT", true)]
    [InlineData("新员工", true)]
    [InlineData("flagstaff pass", false)]
    [InlineData("staff passenger", false)]
    [InlineData("staff_pass_invoice", false)]
    [InlineData("", false)]
    public void A_label_matches_as_whole_words_in_any_style(string label, bool matches)
    {
        var scanner = Badge.ToScanner();

        Assert.Equal(matches, !scanner.Scan("204817", label).IsClean);
        Assert.Equal(matches, !scanner.Scan($"{{\"{label}\": 204817}}").IsClean);
    }

    [Theory]
    [InlineData(63)]
    [InlineData(64)]
    [InlineData(80)]
    public void A_label_of_more_letters_than_are_compared_still_names_its_field(int length)
    {
        var label = new string('q', length);

        Assert.Equal(["204817"], (Badge with { Labels = [label] }).Find($"{{\"{label}\": 204817}}"));
    }

    [Fact]
    public void A_hosts_label_does_not_outlive_its_scan()
    {
        var scanner = Badge.ToScanner();

        Assert.Single(scanner.Scan("204817", "staff pass").Findings);
        Assert.True(scanner.Scan("204817").IsClean);
    }

    [Fact]
    public void Offsets_count_chars_within_a_span() =>
        Assert.Equal(2, Badge.ToScanner().Scan("xxé B-204817".AsSpan(2)).Findings.Single().Offset);

    [Theory]
    [InlineData("staff pass B-204817", false, 100)]
    [InlineData("found B-204817", false, 80)]
    [InlineData("invoice no. B-204817", false, null)]
    [InlineData("invoice no. B-204817", true, 10)]
    public void The_label_grades_a_finding_or_sets_it_aside(string text, bool reportsSetAside, int? confidence) =>
        Assert.Equal(
            confidence,
            Badge
                .ToScanner(new() { ReportSetAside = reportsSetAside })
                .Scan(text)
                .Findings.SingleOrDefault()
                ?.Confidence
        );

    [Theory]
    [InlineData("name,Staff Pass\nAnn,B-204817", "Staff Pass True True")]
    [InlineData("my staff pass has B-204817 on it", "staff pass True False")]
    [InlineData("{\"door\": \"B-204817\"}", "door False False")]
    [InlineData("B-204817", " False False")]
    public void Validate_can_read_the_label(string text, string expected)
    {
        var seen = new List<string>();
        var rule = Badge with
        {
            LabeledPatterns = [],
            Validate = (execution, _, _, _) =>
            {
                seen.Add(
                    $"{Builtins.Label(execution)} {Builtins.HasLabel(execution)} {Builtins.HasFieldLabel(execution)}"
                );
                return true;
            },
        };

        rule.Find(text);

        Assert.Equal([expected], seen);
    }

    [Theory]
    [InlineData("staff pass: 204817.", true)]
    [InlineData("staff pass: 0.204817", false)]
    [InlineData("staff pass: 204817.5", false)]
    [InlineData("staff pass: 1204817", false)]
    public void A_number_must_be_whole(string text, bool isFound) =>
        Assert.Equal(isFound ? ["204817"] : [], Badge.Find(text));

    [Theory]
    [InlineData("plot,staff pass\n", "111111,204817\n", "")]
    [InlineData("{\"staff_pass\":[", "204817,", "0],\"plot\":[111111]}")]
    [InlineData("INSERT INTO t (plot, staff_pass) VALUES ", "(111111,204817),", "(111111,0);")]
    [InlineData("<table><tr><th>plot<th>staff pass", "<tr><td>111111<td>204817", "</table>")]
    [InlineData("{\"m\":\"plot,staff pass\\n", "111111,204817\\n", "\"}")]
    public void A_label_reaches_any_distance_wherever_the_blocks_end(string head, string row, string tail)
    {
        const int Rows = 3000;
        var bytes = Encoding.UTF8.GetBytes(head + string.Concat(Enumerable.Repeat(row, Rows)) + tail);
        Gen.Int[16, 9000]
            .ForAll(
                blockSize =>
                {
                    var result = Badge
                        .ToScanner(new() { BlockSize = blockSize })
                        .Scan(new ChunkedStream(bytes.Chunk(999)));

                    Assert.Equal(Enumerable.Repeat("204817", Rows), result.Findings.Select(finding => finding.Text));
                },
                cases: 8
            );
    }
}
