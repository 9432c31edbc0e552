using System.Text;
using System.Text.RegularExpressions;
using CPcode.Compiler.Syntax;
using CPcode.Compiler.Text;

namespace CPcode.Fuzz;

/// <summary>Draws samples from the repository's own rules and conformance cases.</summary>
internal sealed partial class SampleSource(string repository)
{
    // Short samples run fast, and leave a mutation fewer dull places to hit.
    private const int LongestSample = 1500;

    private static readonly string[] ScriptFolders = ["samples", "src/CPcode.Rules"];

    /// <summary>The scripts, or the values files.</summary>
    public IEnumerable<byte[]> Files(string extension)
    {
        var whole = ScriptFolders.SelectMany(folder => Find(folder, "*" + extension)).Select(File.ReadAllText);
        var inCases = Find("tests/conformance", "*.cases")
            .SelectMany(path => Section().Matches(File.ReadAllText(path)))
            .Where(section =>
                (section.Groups["file"].Success ? section.Groups["file"].Value : Paths.ScriptExtension).EndsWith(
                    extension,
                    StringComparison.Ordinal
                )
            )
            .Select(section => section.Groups["text"].Value);
        return whole
            .Concat(inCases)
            .Where(text => text.Length is > 0 and <= LongestSample)
            .Select(Encoding.UTF8.GetBytes);
    }

    /// <summary>For each conformance expression that starts with a call of one of these built-ins, the bytes of its str literals.</summary>
    public IEnumerable<byte[][]> Literals(params string[] builtins) =>
        Find("tests/conformance", "*.expr")
            .SelectMany(File.ReadLines)
            .Where(line => builtins.Contains(line.Split('(')[0]))
            .Select(line => line.Split("  =>  ")[0])
            .Select(call =>
                Lexer
                    .Tokenize(new SourceFile("", call))
                    .Tokens.Where(token => token.Kind == TokenKind.String)
                    .Select(token => StringLiteral.Read(call, token.Range(), diagnostics: null)!.ToArray())
                    .ToArray()
            );

    public IEnumerable<byte[]> Lines(string file) =>
        File.ReadLines(Path.Combine(repository, file)).Select(Encoding.UTF8.GetBytes);

    private IOrderedEnumerable<string> Find(string folder, string pattern) =>
        Directory
            .EnumerateFiles(Path.Combine(repository, folder), pattern, SearchOption.AllDirectories)
            .Order(StringComparer.Ordinal);

    [GeneratedRegex(@"^(?:=== .*|--- file (?<file>.*))\n(?<text>(?:(?!=== |--- ).*\n)*)", RegexOptions.Multiline)]
    private static partial Regex Section();
}
