namespace CPcode.Rules.Tests;

/// <summary>A table's row may start with white space, as a line of code does.</summary>
public sealed class IndentedRowTests
{
    private const string Secret = "made-" + "Up4Tests";

    private static readonly CpScanner Scanner = new(ReadyRules.Default);

    [Theory]
    [InlineData("user,password\n ann,§\n")]
    [InlineData("user,password\r\n ann,§\r\n")]
    [InlineData("password,user\n §,ann")]
    [InlineData("id,user,password\n 9,ann,§\n10,bob,\n")]
    [InlineData("user,password,note\nbob,,\n ann,§,\n")]
    [InlineData("user;password\n Ann Lee;§\n")]
    [InlineData("user, password\n  ann, §\n")]
    [InlineData("user,password\n \"Lee, Ann\",\"§\"\n")]
    [InlineData("    user,password\n    ann,§\n")]
    [InlineData("user\tpassword\n ann\t§\n")]
    [InlineData("user\tpassword\n\t§\n")]
    [InlineData("team\tuser\tpassword\nsales\tbob\t\n\teve\t\n\tann\t§\n")]
    public void A_password_is_found_in_a_row_that_starts_with_white_space(string table) =>
        Assert.Equal(Secret, Assert.Single(Scanner.Scan(table.Replace("§", Secret)).Findings).Text);

    [Fact]
    public void So_is_a_key() =>
        Assert.Equal(
            "generic-secret",
            Assert.Single(Scanner.Scan("user,api_key\n ann,Zq7Kx2Wv5" + "MadeUp4Jh3Qz8\n").Findings).Rule.Name
        );

    [Theory]
    [InlineData("def connect(\n    user, password,\n    host2, port2\n):\n")]
    [InlineData("from auth import (\n    password,\n    token2,\n)\n")]
    [InlineData("SELECT id,password,\n    line1,line2\nFROM users\n")]
    [InlineData("names = [\n    \"user\", \"password\",  # first\n    \"open2\", \"close2\",\n]\n")]
    [InlineData("type Login struct {\n\tpassword\tstring\n\tport2\tint\n}\n")]
    [InlineData("password\n    check2\n")]
    public void An_indented_list_in_code_is_still_no_table(string code) => Assert.Empty(Scanner.Scan(code).Findings);
}
