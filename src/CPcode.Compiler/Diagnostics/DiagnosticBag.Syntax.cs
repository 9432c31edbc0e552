using CPcode.Compiler.Text;

namespace CPcode.Compiler.Diagnostics;

internal sealed partial class DiagnosticBag
{
    public void UnexpectedCharacter(SourceSpan span)
    {
        var first = file.Text[span.Start];
        var code = char.IsSurrogatePair(file.Text, span.Start) ? char.ConvertToUtf32(file.Text, span.Start) : first;
        var shown = first is > ' ' and <= '~' ? $"'{first}'" : $"U+{code:X4}";
        Add(
            DiagnosticKinds.UnexpectedCharacter,
            span,
            $"The character {shown} has no meaning in CPcode. Remove it, or put it in a string."
        );
    }

    public void UnterminatedString(SourceSpan span) =>
        Add(
            DiagnosticKinds.UnterminatedString,
            span,
            $"This string is never closed. Add {file.Text[span.Start]} at its end."
        );

    public void InvalidEscape(SourceSpan span) =>
        Add(
            DiagnosticKinds.InvalidEscape,
            span,
            @"'\x' needs exactly two hex digits, as in '\x0a'. For a backslash and an x, write '\\x'."
        );

    public void UnicodeEscape(SourceSpan span, string? meant) =>
        Add(
            DiagnosticKinds.UnicodeEscape,
            span,
            $@"CPcode has no escape {Quote(span)}, so these characters stay as they are. Write the character itself, or '\\' where the backslash is meant.",
            meant
        );

    public void NumberTooLarge(SourceSpan span) =>
        Add(
            DiagnosticKinds.InvalidNumber,
            span,
            $"{Quote(span)} does not fit in 32 bits. The largest int literal is 4294967295; keep a longer number in a string."
        );

    public void MalformedNumber(SourceSpan span) =>
        Add(
            DiagnosticKinds.InvalidNumber,
            span,
            $"{Quote(span)} is not a number. CPcode has whole numbers only, written as 42 or 0x2A."
        );

    public void LeadingZero(SourceSpan span) =>
        Add(DiagnosticKinds.LeadingZero, span, $"{Quote(span)} is decimal, not octal. Remove the leading zero.");

    public void InvalidAddress(SourceSpan span)
    {
        var text = file[span];
        var rule = text.Count(c => c == ':') switch
        {
            < 2 => "An IPv4 address has four numbers from 0 to 255, and a prefix is at most 32.",
            5 when !text.Contains("::") => "An ethmac is exactly six pairs of hex digits, as in 00:60:08:31:14:b7.",
            _ =>
                "An IPv6 address has eight groups of hex digits, or fewer around one '::', and a prefix is at most 128.",
        };
        Add(DiagnosticKinds.InvalidAddress, span, $"{Quote(span)} is not a valid address. {rule}");
    }

    public void InvalidName(SourceSpan span) =>
        Add(
            DiagnosticKinds.InvalidName,
            span,
            $"{Quote(span)} is not a valid name. A name is an ASCII letter, then ASCII letters, digits and '_', {SourceLimits.NameLength} characters at most."
        );

    public void ArgumentZero(SourceSpan span) =>
        Add(
            DiagnosticKinds.InvalidName,
            span,
            "There is no '$0'. The first argument is '$1', and '$#' is their count."
        );

    public void ScopedFunctionName(SourceSpan span) =>
        Add(
            DiagnosticKinds.InvalidName,
            span,
            $"A function belongs to the scope of its file. Remove the scope from {Quote(span)}."
        );

    public void CurlyQuote(SourceSpan span) =>
        Add(
            DiagnosticKinds.TypographicCharacter,
            span,
            "This string has curly quotes, as text pasted from a PDF or a word processor does. Retype them as \" or '."
        );

    public void TypographicDash(SourceSpan span) =>
        Add(
            DiagnosticKinds.TypographicCharacter,
            span,
            "This is a typographic dash, as in text pasted from a PDF or a word processor. Retype it as '-'."
        );

    public void WrongEncoding(SourceSpan span) =>
        Add(
            DiagnosticKinds.WrongEncoding,
            span,
            "This character is not valid UTF-8; the file was probably saved as Windows-1252 (ANSI). Save it with the UTF-8 encoding."
        );

    public void UnmarkedUtf16() =>
        Add(
            DiagnosticKinds.WrongEncoding,
            new SourceSpan(0, 1),
            "The file is binary, or UTF-16 without a byte-order mark. Save it with the UTF-8 encoding."
        );

    public void Expected(string expected, SourceSpan found) =>
        Add(
            DiagnosticKinds.UnexpectedToken,
            found,
            $"Expected {expected}, but found {(found.Length == 0 ? "the end of the file" : Quote(found))}."
        );

    public void MissingSemicolon(SourceSpan previous) =>
        Add(DiagnosticKinds.UnexpectedToken, previous, $"Add ';' after {Quote(previous)}.");

    public void UnclosedBrace(SourceSpan brace) =>
        Add(DiagnosticKinds.UnexpectedToken, brace, "This '{' is never closed. Add the missing '}'.");

    public void UnopenedBrace(SourceSpan brace) =>
        Add(DiagnosticKinds.UnexpectedToken, brace, "This '}' closes nothing. Remove it, or add the missing '{'.");

    public void ElseWithoutIf(SourceSpan span) =>
        Add(
            DiagnosticKinds.UnexpectedToken,
            span,
            "This 'else' follows no 'if'. Where the 'if' has several statements, put them in braces."
        );

    public void ScopedNameInConditional(SourceSpan span) =>
        Add(
            DiagnosticKinds.UnexpectedToken,
            span,
            $"{Quote(span)} is read as one token, so the '?' has no ':'. Add spaces around the colon."
        );

    public void NotInLanguage(SourceSpan span, string instead) =>
        Add(DiagnosticKinds.NotInLanguage, span, $"CPcode has no {Quote(span)}. {instead}");

    public void UnaryPlus(SourceSpan span) =>
        Add(DiagnosticKinds.NotInLanguage, span, "CPcode has no unary '+'. Remove it.");

    public void ParameterList(SourceSpan span) =>
        Add(
            DiagnosticKinds.NotInLanguage,
            span,
            "A function has no parameter list. Remove it, and read the arguments as $1, $2 and so on."
        );

    public void NestedTooDeeply(SourceSpan span) =>
        Add(
            DiagnosticKinds.NestedTooDeeply,
            span,
            $"This code is nested more than {SourceLimits.Nesting} levels deep. Move the inner parts to variables or functions."
        );

    public void MisplacedAssignment(SourceSpan span) =>
        Add(
            DiagnosticKinds.MisplacedAssignment,
            span,
            "An assignment inside an expression needs parentheses of its own, as in '$a = ($b = 1);'. To compare, write '=='."
        );

    public void OnlyAtTopLevel(SourceSpan keyword) =>
        Add(
            DiagnosticKinds.MisplacedStatement,
            keyword,
            $"{Quote(keyword)} stands only at the top level of a file. Move it there."
        );

    public void BreakOutsideLoop(SourceSpan span) =>
        Add(
            DiagnosticKinds.MisplacedStatement,
            span,
            "'break' stands only in a loop. To leave a function, write 'return'."
        );

    public void ReturnOutsideFunction(SourceSpan span) =>
        Add(
            DiagnosticKinds.MisplacedStatement,
            span,
            "'return' stands only in a function. Move this code into one, such as 'func run'."
        );

    public void InvalidDocTag(SourceSpan span, string problem, string? suggestion = null) =>
        Add(DiagnosticKinds.InvalidDocTag, span, problem, suggestion);
}
