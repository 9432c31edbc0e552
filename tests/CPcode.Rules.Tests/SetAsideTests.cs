using System.Text;

namespace CPcode.Rules.Tests;

/// <summary>When another kind of label wins over a value that passes its check, and when it does not.</summary>
public sealed class SetAsideTests
{
    private static readonly string[] Cards =
    [
        "5425233430109903",
        "4532015112830366",
        "4111111111111111",
        "5555555555554444",
        "4012888888881881",
        "5105105105105100",
    ];

    private static readonly CpScanner Scanner = new(ReadyRules.Default);

    [Theory]
    [InlineData("my card for this order is §", 1, 0)]
    [InlineData("Order §, paid by card", 1, 0)]
    [InlineData("I lost my card. The order number is §", 0, 1)]
    [InlineData("{\"note\": \"card\", \"order_id\": \"§\"}", 0, 1)]
    public void In_prose_another_label_wins_only_if_the_sentence_has_none_of_the_rules_own(
        string text,
        int findings,
        int setAside
    )
    {
        var result = Scanner.Scan(text.Replace("§", Cards[0], StringComparison.Ordinal));

        Assert.Equal((findings, setAside), (result.Findings.Count, (int)result.SetAsideCount));
    }

    [Fact]
    public void A_column_whose_values_all_pass_is_reported_from_its_first_under_any_heading()
    {
        var result = Scanner.Scan(Table(Cards));

        Assert.Equal(Cards, result.Findings.Select(finding => finding.Text));
        Assert.Equal(0, result.SetAsideCount);
    }

    [Fact]
    public void Order_numbers_that_pass_by_chance_are_only_counted()
    {
        var result = Scanner.Scan(Table(Enumerable.Range(0, 200).Select(order => $"4532015112830{order:000}")));

        Assert.True(result.IsClean);
        Assert.Equal(20, result.SetAsideCount);
    }

    [Fact]
    public void One_number_proves_no_more_for_standing_in_many_rows() =>
        Assert.True(Scanner.Scan(Table(Enumerable.Repeat(Cards[0], 20))).IsClean);

    [Fact]
    public void A_shape_without_a_check_digit_proves_no_column() =>
        Assert.True(Scanner.Scan(Table(Enumerable.Range(10, 20).Select(order => $"536-90-43{order}"))).IsClean);

    [Fact]
    public void Following_hides_such_a_column_before_it_is_proven()
    {
        var output = new MemoryStream();

        new CpRedactor(Scanner).Follow(new MemoryStream(Encoding.UTF8.GetBytes(Table(Cards))), output);

        Assert.Equal(Table(Cards.Select(_ => "[payment-card]")), Encoding.UTF8.GetString(output.ToArray()));
    }

    private static string Table(IEnumerable<string> orders) =>
        "item,order number\n" + string.Concat(orders.Select(order => $"lamp,{order}\n"));
}
