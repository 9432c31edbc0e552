using System.CommandLine;
using System.CommandLine.Parsing;

namespace CPcode.Cli.Commands;

/// <summary>
/// A shell expands <c>*</c> to names such as <c>-h</c>. Taken for an option, one
/// would end or change the scan without a word.
/// </summary>
internal static class AmbiguousArguments
{
    /// <summary>The first argument that names a file, and that the parser did not take for a value.</summary>
    public static string? Find(string[] arguments, ParseResult parsed)
    {
        foreach (var argument in arguments)
        {
            if (argument is ['-', _, ..] && Path.Exists(argument) && !IsValue(argument, parsed))
            {
                return argument;
            }
        }

        return null;
    }

    private static bool IsValue(string argument, ParseResult parsed) =>
        parsed.Tokens.Any(token => token.Type == TokenType.Argument && token.Value == argument);
}
