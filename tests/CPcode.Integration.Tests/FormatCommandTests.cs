using System.Runtime.Versioning;
using System.Text;

namespace CPcode.Integration.Tests;

public sealed class FormatCommandTests : IDisposable
{
    private const string Untidy = "a=\"é\";";
    private const string Tidy = "a = \"é\";\n";

    private readonly Tool _tool = new();

    public void Dispose() => _tool.Dispose();

    [Fact]
    public void Only_the_scripts_that_change_are_rewritten()
    {
        var (untidy, tidy, values) = (
            _tool.Folder.Write("rules/a.cpc", Untidy),
            _tool.Folder.Write("b.cpc", Tidy),
            _tool.Folder.Write("b.values", Untidy)
        );
        var longAgo = new DateTime(2020, 1, 1, 0, 0, 0, DateTimeKind.Utc);
        File.SetLastWriteTimeUtc(tidy, longAgo);

        Assert.Equal((0, Path.Combine("rules", "a.cpc") + "\n"), _tool.Run("fmt").Brief);

        Assert.Equal(Encoding.UTF8.GetBytes(Tidy), File.ReadAllBytes(untidy));
        Assert.Equal(longAgo, File.GetLastWriteTimeUtc(tidy));
        Assert.Equal(Untidy, File.ReadAllText(values));
        Assert.Equal([untidy], Directory.GetFiles(Path.GetDirectoryName(untidy)!));
    }

    [Fact]
    public void Check_lists_what_would_change_and_changes_nothing()
    {
        var untidy = _tool.Folder.Write("a.cpc", Untidy);
        _tool.Folder.Write("b.cpc", Tidy);

        Assert.Equal((1, "a.cpc\n"), _tool.Run("fmt", "--check").Brief);
        Assert.Equal((0, ""), _tool.Run("fmt", "--check", "b.cpc").Brief);
        Assert.Equal(Untidy, File.ReadAllText(untidy));
    }

    [Fact]
    public void Standard_input_goes_to_standard_output()
    {
        Assert.Equal((0, Tidy), _tool.Pipe(Encoding.UTF8.GetBytes(Untidy), "fmt", "-").Brief);
        Assert.Equal((1, "-\n"), _tool.Pipe(Encoding.UTF8.GetBytes(Untidy), "fmt", "-", "--check").Brief);
        Assert.Equal((2, ""), _tool.Pipe([.. "a = ;"u8], "fmt", "-").Brief);
    }

    [Fact]
    public void A_file_keeps_its_encoding_and_byte_order_mark()
    {
        static byte[] Marked(Encoding encoding, string text) => [.. encoding.Preamble, .. encoding.GetBytes(text)];
        Encoding[] encodings = [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32];
        var paths = encodings.ToDictionary(
            encoding => encoding,
            encoding => _tool.Folder.Write($"{encoding.CodePage}.cpc", Marked(encoding, Untidy))
        );

        Assert.Equal(0, _tool.Run("fmt").ExitCode);

        Assert.All(encodings, encoding => Assert.Equal(Marked(encoding, Tidy), File.ReadAllBytes(paths[encoding])));
    }

    [Fact]
    public void A_script_that_cannot_be_formatted_is_left_alone_and_the_others_go_on()
    {
        var windows1252 = Encoding.Latin1.GetBytes("a=1; # café");
        var (broken, legacy, untidy) = (
            _tool.Folder.Write("a.cpc", "a=;"),
            _tool.Folder.Write("b.cpc", windows1252),
            _tool.Folder.Write("c.cpc", Untidy)
        );

        var result = _tool.Run("fmt");

        Assert.Equal((2, "c.cpc\n"), result.Brief);
        Assert.Contains("'a.cpc' was not formatted. It has syntax errors.", result.Errors);
        Assert.Contains("'b.cpc' was not formatted. Some of its bytes", result.Errors);
        Assert.Equal("a=;", File.ReadAllText(broken));
        Assert.Equal(windows1252, File.ReadAllBytes(legacy));
        Assert.Equal(Tidy, File.ReadAllText(untidy));
    }

    [UnixFact]
    [UnsupportedOSPlatform("windows")]
    public void Permissions_and_symbolic_links_stay()
    {
        const UnixFileMode Mode = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.GroupWrite;
        var target = _tool.Folder.Write("shared/a.cpc", Untidy);
        File.SetUnixFileMode(target, Mode);
        File.CreateSymbolicLink(_tool.Folder.PathOf("link.cpc"), "shared/a.cpc");

        Assert.Equal(0, _tool.Run("fmt", "link.cpc").ExitCode);

        Assert.Equal("shared/a.cpc", new FileInfo(_tool.Folder.PathOf("link.cpc")).LinkTarget);
        Assert.Equal((Tidy, Mode), (File.ReadAllText(target), File.GetUnixFileMode(target)));
    }

    [Theory]
    [InlineData("missing.cpc", "There is no file or folder")]
    [InlineData("--chek", "There is no option")]
    [InlineData("-", "not both")]
    public void Wrong_usage_changes_nothing(string argument, string message)
    {
        var untidy = _tool.Folder.Write("a.cpc", Untidy);

        var result = _tool.Run("fmt", "a.cpc", argument);

        Assert.Equal((2, ""), result.Brief);
        Assert.Contains(message, result.Errors);
        Assert.Equal(Untidy, File.ReadAllText(untidy));
    }
}
