namespace CPcode.Compiler.Tests;

public sealed class SnapshotTests
{
    private const string Folder = "tests/CPcode.Compiler.Tests/Snapshots";

    private static readonly (string Path, string Text)[] Files =
    [
        .. new[] { "cards", "words" }.Select(name => ($"Rules/{name}.cpc", Repository.Read($"{Folder}/{name}.cpc"))),
    ];

    [Fact]
    public void Generated_code_is_as_committed() =>
        Assert.All(Scripts.Compile(Files).Files, file => Repository.AssertCurrent($"{Folder}/{file.Name}", file.Text));

    [Fact]
    public void Luhn_is_a_bool_method_over_plain_ints()
    {
        var code = Scripts.Compile(Files).Files[0].Text;

        Assert.All(
            [
                "public bool Luhn(string number)",
                "int sum = 0;",
                "int odd = 0;",
                "int i = number.Length - 1;",
                "int digit = number[i] - 48;",
            ],
            line => Assert.Contains(line, code, StringComparison.Ordinal)
        );
        Assert.DoesNotContain("CpValue", code, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("\"4111 1111 1111 1111\"u8")]
    [InlineData("\"4111 1111 1111 1111\"")]
    public void Calling_luhn_allocates_nothing(string argument) =>
        Assert.Equal(
            (1001, 0L),
            Scripts.Host(
                $$"""
                var cards = new MyApp.Rules.Cards();
                var valid = cards.Luhn({{argument}}) && !cards.Luhn("4111 1111 1111 1112") ? 1 : 0;
                var before = GC.GetAllocatedBytesForCurrentThread();
                for (var i = 0; i < 1000; i++)
                {
                    valid += cards.Luhn({{argument}}) ? 1 : 0;
                }

                var allocated = GC.GetAllocatedBytesForCurrentThread() - before;
                return (valid, allocated);
                """,
                Files
            )
        );
}
