using System.Text.RegularExpressions;

namespace CPcode.Tests;

internal static partial class Markdown
{
    /// <summary>The code blocks of one language in a page's text.</summary>
    public static IEnumerable<string> Blocks(string page, string language) =>
        CodeBlock()
            .Matches(page)
            .Where(block => block.Groups[1].Value == language)
            .Select(block => block.Groups[2].Value);

    [GeneratedRegex(@"^```(\w+)\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex CodeBlock();
}
