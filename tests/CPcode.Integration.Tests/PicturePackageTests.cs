namespace CPcode.Integration.Tests;

[Collection(PackageFeed.Users)]
public sealed class PicturePackageTests(PackageFeed feed)
{
    // Reads a black BMP of 64 by 64 pixels, and prints why it could not.
    private const string Program = """
        using System.IO;
        using System.Linq;

        int[] head = [54 + (64 * 64 * 3), 0, 54, 40, 64, 64, 0x180001, 0, 0, 0, 0, 0, 0];
        byte[] picture = [.. "BM"u8, .. head.SelectMany(System.BitConverter.GetBytes), .. new byte[64 * 64 * 3]];
        var scanner = new CPcode.CpScanner(CPcode.Rules.ReadyRules.Default);
        var messages = CPcode.Content.CpContent.Read(new MemoryStream(picture));
        System.Console.Write(string.Concat(messages.SelectMany(message => scanner.Scan(message).Problems)));
        """;

    [Fact]
    public void Without_the_package_a_picture_is_incomplete() =>
        Assert.Contains("needs the package CPcode.Pictures", RunWith("CPcode.Content"), StringComparison.Ordinal);

    [Fact]
    public void A_package_that_brings_it_also_brings_its_models() => Assert.Empty(RunWith("CPcode.AspNetCore"));

    private string RunWith(string package)
    {
        var project = feed.CreateBareProject(
            $"pictures with {package}",
            $"""
            <ItemGroup>
              <PackageReference Include="CPcode.Rules" Version="{PackageFeed.Version}" />
              <PackageReference Include="{package}" Version="{PackageFeed.Version}" />
            </ItemGroup>
            """,
            ("Program.cs", Program)
        );
        return DotNet.Run(project, "run").Succeeded();
    }
}
