namespace CPcode.Rules.Tests;

public sealed class PathTests
{
    private static readonly CpScanner Scanner = new(ReadyRules.Default);

    [Theory]
    [InlineData("GET /pay/4539-9181-4684-3953/receipt", CpScanStatus.Matched)]
    [InlineData("GET /pay/4539%209181%204684%203953", CpScanStatus.Matched)]
    [InlineData("/srv/people/536-90-4399/notes", CpScanStatus.Matched)]
    [InlineData("GET /cards/4539918146843953", CpScanStatus.Matched)]
    [InlineData("GET /posts/4539918146843953", CpScanStatus.Clean)]
    public void A_number_in_a_path_needs_its_groups_or_a_label(string text, CpScanStatus status) =>
        Assert.Equal(status, Scanner.Scan(text).Status);
}
