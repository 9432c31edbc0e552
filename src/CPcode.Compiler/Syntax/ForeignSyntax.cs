using CPcode.Compiler.Text;

namespace CPcode.Compiler.Syntax;

/// <summary>What people bring from other languages, each with what to write in its place.</summary>
internal static class ForeignSyntax
{
    public const string InsteadOfContinue = "Put the rest of the loop's body in an 'if'.";
    public const string InsteadOfFunction = "Write 'func'.";

    /// <summary>The length of the foreign operator at an offset, if there is one.</summary>
    public static (int Length, string Advice)? OperatorAt(string text, int start) =>
        (text[start], text.At(start + 1), text.At(start + 2)) switch
        {
            ('/', '/' or '*', _) => (2, "A comment starts with '#' and runs to the end of its line."),
            ('+', '+', _) => (2, "Write '$i = $i + 1'."),

            // Elsewhere "--" is two minus signs, as in "1--1".
            ('-', '-', _) when text.At(text.Skip(start + 2, Characters.IsSpace)) is ';' or ')' => (
                2,
                "Write '$i = $i - 1'."
            ),
            ('+' or '-' or '*' or '/' or '%' or '&' or '|' or '^', '=', _) => (2, $"Write '$x = $x {text[start]} y'."),
            ('<', '<', '=') or ('>', '>', '=') => (3, $"Write '$x = $x {text.Substring(start, 2)} y'."),
            ('=' or '!', '=', '=') => (3, $"Write '{text.Substring(start, 2)}'."),
            _ => null,
        };

    /// <summary>Advice for a word that starts a statement that cannot be parsed.</summary>
    public static string? InsteadOfStatement(string word) =>
        Names.Key(word) switch
        {
            "for" or "do" => "Write a 'while' loop, or 'foreach $item inside (list)'.",
            "filter" => "That is N-Code; write a function, such as 'func run'.",
            "declare" or "var" or "int" or "const" => "A variable needs no declaration: just assign it.",
            "switch" => "Write 'if' and 'else if'.",
            "elseif" or "elsif" or "elif" => "Write 'else if'.",
            "function" or "def" or "sub" => InsteadOfFunction,
            _ => null,
        };
}
