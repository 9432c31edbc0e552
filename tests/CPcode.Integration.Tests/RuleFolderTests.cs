using System.Runtime.Versioning;

namespace CPcode.Integration.Tests;

/// <summary>No rule in a folder is left out without a word.</summary>
public sealed class RuleFolderTests
{
    private const string Rule = """DLP_NAME = "project"; DLP_KEYWORDS = ["bluebird"];""";
    private const string OtherRule = """DLP_NAME = "other"; DLP_KEYWORDS = ["redwing"];""";

    [Fact]
    public void A_rule_is_found_at_any_depth()
    {
        using var tool = new Tool();
        tool.Folder.Write("a.txt", "bluebird");
        tool.Folder.Write("rules/other.cpc", OtherRule);
        tool.Folder.Write($"rules{string.Concat(Enumerable.Repeat("/d", 70))}/project.cpc", Rule);

        Assert.Equal(1, tool.Run("scan", "a.txt", "--rules", "rules").ExitCode);
    }

    [NeedsFact("setpriv")]
    [UnsupportedOSPlatform("windows")]
    public void An_unreadable_folder_of_rules_stops_each_command_that_searches_it()
    {
        using var tool = new Tool { HeedsPermissions = true };
        tool.Folder.Write("a.txt", "bluebird");
        tool.Folder.Write("rules/other.cpc", OtherRule);
        tool.Folder.Write("rules/private/project.cpc", Rule);
        var folder = tool.Folder.PathOf("rules/private");
        var mode = File.GetUnixFileMode(folder);

        File.SetUnixFileMode(folder, UnixFileMode.None);
        ToolResult[] results =
        [
            tool.Run("scan", "a.txt", "--rules", "rules"),
            tool.Run("fmt", "rules"),
            tool.Run("check", "rules"),
            tool.Run("test", "rules"),
        ];
        File.SetUnixFileMode(folder, mode);

        Assert.All(results, result => Assert.Equal(2, result.ExitCode));
        Assert.All(results, result =>
            Assert.Contains("'rules/private' may hold rules", result.Errors, StringComparison.Ordinal)
        );
    }

    [LinuxFact]
    public void A_folder_that_is_listed_but_not_found_stops_a_search_for_rules_and_none_for_a_scope()
    {
        // A name that is not UTF-8 fails each time, as does that of a folder which is deleted during the search.
        const string OddFolder = """ "$(printf 'caf\351')" """;
        using var tool = new Tool();
        tool.Folder.Write("a.txt", "bluebird");
        tool.Folder.Write("work/rules/project.cpc", $"{Rule} func validate {{ return team_names:is_known($1); }}");
        tool.Folder.Write("work/team/names.cpc", "func is_known { return $1 != NULL; }");

        Programs.Run(tool.Folder.PathOf("work"), "sh", "-c", $"mkdir {OddFolder}");
        var beside = tool.Run("scan", "a.txt", "--rules", "work/rules");
        var within = tool.Run("scan", "a.txt", "--rules", "work");
        Programs.Run(tool.Folder.PathOf("work"), "sh", "-c", $"rmdir {OddFolder}");

        Assert.Equal((1, 2), (beside.ExitCode, within.ExitCode));
        Assert.Contains(
            "may hold rules, but it is gone or its name is not UTF-8",
            within.Errors,
            StringComparison.Ordinal
        );
    }

    [UnixFact]
    public void A_link_to_a_folder_gets_a_warning_unless_it_is_named()
    {
        using var tool = new Tool();
        tool.Folder.Write("a.txt", "bluebird");
        tool.Folder.Write("rules/other.cpc", OtherRule);
        tool.Folder.Write("team/project.cpc", Rule);
        Directory.CreateSymbolicLink(tool.Folder.PathOf("rules/shared"), "../team");

        var unnamed = tool.Run("scan", "a.txt", "--rules", "rules");
        var named = tool.Run("scan", "a.txt", "--rules", "rules", "--rules", "rules/shared/");

        Assert.Equal((0, 1), (unnamed.ExitCode, named.ExitCode));
        Assert.Contains("The link 'rules/shared' is not followed", unnamed.Errors, StringComparison.Ordinal);
        Assert.DoesNotContain("not followed", named.Errors, StringComparison.Ordinal);
    }
}
