using CPcode.Compiler.Text;

namespace CPcode.Compiler.Syntax;

/// <summary>What people bring from other languages, each with what to write in its place.</summary>
internal static class ForeignSyntax
{
    public const string InsteadOfContinue = "Put the rest of the loop's body in an 'if'.";
    public const string InsteadOfFunction = "Write 'func'.";

    private const string InsteadOfMembers = "A value has no members: pass it to a function. To join text, call cat().";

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
            ('@', '"', _) => (
                2,
                @"Remove the '@': a backslash that starts no escape stays in the string, as in ""\d+""."
            ),
            ('$', '"', _) => (2, "To put values into a text, call cat()."),
            ('.', var letter, _) when Characters.IsLetter(letter) => MemberAt(text, start),
            _ => null,
        };

    /// <summary>Advice for a function, method or property that other languages have.</summary>
    public static string? InsteadOfMember(string name) =>
        Names.Key(name).Replace("_", "") switch
        {
            "length" or "len" or "size" or "count" =>
                "Write 'strlen($s)' for a str, or 'listlen($l)' for a list or an array.",
            "contains" or "includes" or "has" =>
                "Write 'index($s, $part) >= 0' for a str, or '$x inside $l' for a list.",
            "containskey" or "haskey" => "Write '$a[$key] != NULL'.",
            "trim" or "strip" or "trimstart" or "trimend" or "ltrim" or "rtrim" =>
                @"Write 'sed($s, ""^\s+|\s+$"", """")'.",
            "startswith" or "beginswith" => "Write 'prefix($s, $start)', or 'caseprefix' to ignore case.",
            "endswith" => "Write 'suffix($s, $end)', or 'casesuffix' to ignore case.",
            "indexof" or "find" or "strpos" => "Write 'index($s, $part)'.",
            "substring" or "slice" => "Write 'substr($s, $start, $length)'.",
            "replace" or "replaceall" => "Write 'sed($s, $regex, $replacement)'.",
            "lower" or "tolower" or "tolowercase" or "tolowerinvariant" => "Write 'tolower($s)'.",
            "upper" or "toupper" or "touppercase" or "toupperinvariant" => "Write 'toupper($s)'.",
            "split" => "Write 'split($s, $separator)'.",
            "join" or "implode" => "Write 'listglom($l, $separator)'.",
            "concat" or "strcat" or "format" or "sprintf" => "Write 'cat($a, $b)'.",
            "add" or "append" or "push" => "Write '$l = listadd($l, $x)'.",
            "parse" or "tryparse" or "parseint" or "toint" or "toint32" or "int" => "Write 'atoi($s)'.",
            "tostring" => "Write 'str($x)'.",
            "ismatch" or "matches" or "regex" => "Write 'regexec($regex, $s)'.",
            "equals" or "strcmp" => "Write '$a == $b'.",
            "isnullorempty" or "isempty" => "Write '!strlen($s)'.",
            "isdigit" or "isnumeric" => @"Write 'regexec(""^\d+$"", $s)'.",
            "charat" or "ord" => "Write 'substr($s, $i, 1)' for a str, or 'ubyte($s, $i)' for its code.",
            "keys" => "Write 'arrayindices($a)'.",
            "print" or "printf" or "writeline" or "log" => "Write 'echo($x)'.",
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

    private static (int Length, string Advice) MemberAt(string text, int dot)
    {
        var name = text.Substring(dot + 1, text.Skip(dot + 1, Characters.IsNamePart) - dot - 1);
        return (1 + name.Length, InsteadOfMember(name) ?? InsteadOfMembers);
    }
}
