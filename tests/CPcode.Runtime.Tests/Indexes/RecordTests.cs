using System.Globalization;
using System.Text;
using System.Text.Json;
using CsCheck;
using static CPcode.Runtime.Tests.Indexes.TestIndexes;

namespace CPcode.Runtime.Tests.Indexes;

public sealed class RecordTests
{
    private const string Number = "536-90-4399";

    private static readonly Person[] People = Invented.People(2000);
    private static readonly CpRule Customers = Records(1, [.. People.Select(person => person.Cells)]);
    private static readonly string Far = Invented.Prose(1, 120);

    private static readonly Func<string, string, string>[] Layouts =
    [
        (first, second) => $"We spoke of {first} and\nthen of {second}, who agreed.",
        (first, second) => $"a,b,c,d\nx,\"{first}\",{Far},\"{second}\"\n",
        (first, second) => $"a\tb\tc\n{first}\t{Far}\t{second}\n",
        (first, second) => $"| {first} | {Far} | {second} |",
        (first, second) =>
            JsonSerializer.Serialize(
                new[]
                {
                    new
                    {
                        a = first,
                        notes = Far,
                        more = new { b = second },
                    },
                }
            ),
        (first, second) => $"<people><person><a>{first}</a><notes>{Far}</notes><b>{second}</b></person></people>",
    ];

    [Fact]
    public void A_row_is_found_in_any_layout_case_grouping_and_order() =>
        Gen.Int.ForAll(seed =>
        {
            var random = new Random(seed);
            var person = People[random.Next(People.Length)];
            string[] values = [NumberOf(person, random), FieldOf(person, random)];
            random.Shuffle(values);

            Assert.Equal(values, Customers.Find(Layouts[random.Next(Layouts.Length)](values[0], values[1])));
        });

    [Fact]
    public void The_fields_of_two_rows_are_not_found() =>
        Gen.Int.ForAll(seed =>
        {
            var random = new Random(seed);
            var first = random.Next(People.Length - 1);
            var (number, field) = (
                NumberOf(People[first], random),
                FieldOf(People[random.Next(first + 1, People.Length)], random)
            );

            Assert.Empty(Customers.Find(Layouts[random.Next(Layouts.Length)](number, field)));
        });

    [Fact]
    public void No_result_depends_on_the_edges_of_blocks()
    {
        var random = new Random(7);
        var text = string.Join(
            '\n',
            People[..60]
                .Select(person =>
                    Layouts[random.Next(Layouts.Length)](FieldOf(person, random), person.Number) + $"\n{Far}"
                )
        );
        var whole = Customers
            .Scan(text, blockSize: 1 << 20)
            .Findings.Select(finding => (finding.Offset, finding.Length))
            .ToList();

        Assert.Equal(120, whole.Count);
        Assert.All([97, 1000, 4096], size =>
            Assert.Equal(whole, Customers.Scan(text, size).Findings.Select(finding => (finding.Offset, finding.Length)))
        );
    }

    [Theory]
    [InlineData("Jürgen Weiß", "JURGEN WEISS")]
    [InlineData("Jürgen Weiß", "Ju\u0308rgen\r\n> Weiß")]
    [InlineData("Jürgen Weiß", @"J\u00fcrgen Wei\u00df")]
    [InlineData("Jürgen Weiß", "Weiß, Jürgen")]
    [InlineData("Ирина", "ИРИНА")]
    [InlineData("王小明", "王小明")]
    [InlineData("Li", "li")]
    [InlineData("012-34-5678", "12345678")]
    [InlineData("012-34-5678", "012 34 5678")]
    [InlineData("12345678", "012-34-5678")]
    [InlineData("00123456", "00-1234-56")]
    [InlineData("020 7946 0018", "20 7946 0018")]
    [InlineData("Ann Lee", "Ann\",\"Lee")]
    [InlineData("10.0.12.7", "10.0.12.7")]
    [InlineData("7561234567897", "756.1234.5678.97")]
    [InlineData("O'Brien", "O’Brien")]
    [InlineData("O'Brien", "OBrien")]
    [InlineData("Smith & Sons, Ltd", "smith & sons, ltd")]
    [InlineData("GB82WEST12345698765432", "gb82 west 1234 5698 7654 32")]
    [InlineData("(020) 7946-0018", "2079460018")]
    [InlineData("2079460018.0", "020 7946 0018")]
    [InlineData("1980-03-04 00:00:00", "4 Mar 1980")]
    [InlineData("3/4/1980", "1980-04-03")]
    [InlineData("3/14/1980", "19800314")]
    public void A_field_is_found_as_people_write_it(string cell, string written) =>
        Assert.Equal([Number, written], Records(1, [Number, cell]).Find($"{Number} is {written}."));

    [Theory]
    [InlineData("SSN536904399 of Ann Lee", "536904399")]
    [InlineData("号码５３６９０４３９９是Ann Lee", "５３６９０４３９９")]
    [InlineData("?name=Ann%20Lee&ssn=536%2D90%2D4399", "536%2D90%2D4399")]
    [InlineData("Ann Lee, 536 90\n4399", "536 90\n4399")]
    public void A_primary_value_is_found_as_programs_write_it(string text, string found) =>
        Assert.Contains(found, Records(1, [Number, "Ann Lee"]).Find(text));

    [Theory]
    [InlineData(Number)]
    [InlineData($"{Number} and again {Number}")]
    [InlineData("Ann Lee of Leeds")]
    [InlineData("1536904399 Ann Lee")]
    [InlineData("a536904399f Ann Lee")]
    [InlineData("10.53.6.90.4399 Ann Lee")]
    [InlineData("536,90,4399,Ann Lee")]
    [InlineData($"{Number} Joann Lee")]
    [InlineData($"{Number} is 42, N/A, unknown")]
    public void Less_than_a_record_is_no_hit(string text) =>
        Assert.Empty(Records(1, [Number, "Ann Lee", "Leeds", "536904399", "42", "n/a", "unknown"]).Find(text));

    [Fact]
    public void An_IP_address_is_not_a_number_in_another_grouping() =>
        Assert.Empty(Records(1, ["536-94-3199", "Ann Lee"]).Find("Ann Lee at 53.69.43.199"));

    [Fact]
    public void A_date_is_not_a_number_that_has_lost_its_zero() =>
        Assert.Empty(Records(1, ["020-26-0314", "Ann Lee"]).Find("Ann Lee on 2026-03-14"));

    [Fact]
    public void A_field_counts_only_nearby_or_in_the_same_record()
    {
        var rule = Records(1, [Number, "Ann Lee"]);

        Assert.Empty(rule.Find($"{Number} {Far} Ann Lee"));
        Assert.Empty(rule.Find($$"""[{"a":"{{Number}}","b":"{{Far}}"},{"a":"Ann Lee"}]"""));
    }

    [Fact]
    public void The_name_within_an_address_is_no_second_field()
    {
        var rule = Records(1, ["ann.lee@example.org", "Ann", "Lee"]);

        Assert.Empty(rule.Find("Write to ann.lee@example.org."));
        Assert.Equal(["Ann", "Ann.Lee@Example.org"], rule.Find("Ann <Ann.Lee@Example.org>"));
    }

    [Fact]
    public void A_value_that_many_rows_have_is_found_with_any_of_them()
    {
        var rule = Records(1, [.. People.Select(person => new[] { Number, person.Name })]);

        Assert.All(People[..20], person => Assert.Equal([Number, person.Name], rule.Find($"{Number}: {person.Name}")));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void The_threshold_counts_records_and_not_their_fields(int primaries)
    {
        var rule = Records(primaries, [.. People[..9].Select(person => person.Cells)])
            .As(new("three") { Threshold = 3 });
        string Rows(int count) =>
            string.Join('\n', People[..count].Select(person => string.Join(',', person.Cells.Reverse())));

        Assert.Empty(rule.Find(Rows(2)));
        Assert.Equal(12, rule.Find(Rows(3)).Length);
    }

    [Fact]
    public void Validate_gets_the_primary_value_and_decides_for_the_whole_record()
    {
        var (kept, dropped) = (People[0], People[1]);
        var rule = Customers.As(new("chosen") { Validate = (_, hit, _, _) => hit.ToString() == kept.Number });

        Assert.Equal(
            [kept.Name, kept.Number],
            rule.Find($"{dropped.Name} {dropped.Number}, {kept.Name} {kept.Number}")
        );
    }

    [Fact]
    public void Each_field_is_redacted_and_a_followed_stream_loses_only_lines_that_have_gone()
    {
        var redactor = new CpRedactor(new CpScanner([Records(1, [Number, "Ann Lee", "Leeds"])]));
        var followed = new MemoryStream();

        redactor.Follow(new MemoryStream(Encoding.UTF8.GetBytes($"Ann Lee\n{Number}\nof Leeds\n")), followed);

        Assert.Equal(
            """{"a":"[indexed]","b":"[indexed]","c":7}""",
            redactor.Redact($$"""{"a":"Ann Lee","b":"{{Number}}","c":7}""")
        );
        Assert.Equal("Ann Lee\n[indexed]\nof [indexed]\n", Encoding.UTF8.GetString(followed.ToArray()));
    }

    [Fact]
    public void Rows_that_no_scan_could_find_are_counted()
    {
        using var builder = new CpRecordIndexBuilder(Invented.Key);
        bool[] added = [builder.Add([null], ["Ann"]), builder.Add(["12"], ["Ann"]), builder.Add([Number], [" "])];

        Assert.Equal((0, 3), (builder.Count, builder.SkippedCount));
        Assert.DoesNotContain(true, added);
        Assert.Contains(
            "would find nothing",
            Assert.Throws<CpIndexException>(() => builder.Save("unused")).Message,
            StringComparison.Ordinal
        );
    }

    private static string NumberOf(Person person, Random random) =>
        person.Number.Replace("-", random.GetItems(["-", "", " ", "."], 1)[0], StringComparison.Ordinal);

    private static string FieldOf(Person person, Random random)
    {
        var date = person.Birth.ToString(
            random.GetItems(["O", "d.M.yyyy", "MM/dd/yyyy", "MMMM d, yyyy"], 1)[0],
            CultureInfo.InvariantCulture
        );
        var field = random.GetItems(
            [person.Name, string.Join(", ", person.Name.Split(' ').Reverse()), person.Mail, date],
            1
        )[0];
        return random.Next(2) == 0 ? field.ToUpperInvariant() : field;
    }
}
