using System.Text.RegularExpressions;

namespace CPcode.Integration.Tests;

[Collection(PackageFeed.Users)]
public sealed partial class TutorialTests(PackageFeed feed)
{
    private const string StatusComment = "    # exit status 1";

    [Fact]
    public void Each_step_gives_the_output_that_the_page_shows()
    {
        var folder = feed.CreateFolder("staff");
        var output = "";
        foreach (var block in Block().Matches(Repository.Read("docs/tutorial.md")).Select(block => block.Groups))
        {
            var text = block["text"].Value;
            if (block["file"].Success)
            {
                File.WriteAllText(Path.Combine(folder, block["file"].Value), text);
            }
            else if (block["language"].Value != "sh")
            {
                Assert.Equal(text, output);
            }
            else if (text.StartsWith("dotnet pack", StringComparison.Ordinal))
            {
                Directory.CreateDirectory(Path.Combine(folder, "packages"));
            }
            else
            {
                var commands = text.Split('\n', StringSplitOptions.RemoveEmptyEntries);
                output = string.Concat(commands.Select(command => Run(folder, command)));
            }
        }

        Assert.Equal("From [staff-number] to S-100003\n", output);
    }

    private string Run(string folder, string line)
    {
        // The user's own home would remember where the tool lay.
        (string, string)[] variables =
        [
            ("DOTNET_CLI_HOME", feed.CreateFolder("home")),
            ("XDG_CACHE_HOME", feed.CreateFolder("home")),
            ("DOTNET_NOLOGO", "1"),
            ("DOTNET_GENERATE_ASPNET_CERTIFICATE", "false"),
            ("DOTNET_ADD_GLOBAL_TOOLS_TO_PATH", "false"),
        ];
        var command = line.Replace(StatusComment, "", StringComparison.Ordinal);
        var result = DotNet.RunWith(variables, folder, command.Split(' ')[1..]);
        if (command == line)
        {
            return result.Succeeded();
        }

        Assert.Equal(1, result.ExitCode);
        return result.Output;
    }

    [GeneratedRegex(
        @"(as `(?<file>[\w.]+)`:\n\n)?^```(?<language>\w+)\n(?<text>.*?)^```",
        RegexOptions.Multiline | RegexOptions.Singleline
    )]
    private static partial Regex Block();
}
