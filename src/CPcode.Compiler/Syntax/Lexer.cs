using CPcode.Compiler.Diagnostics;
using CPcode.Compiler.Text;
using Superpower.Model;

namespace CPcode.Compiler.Syntax;

/// <summary>Runs the tokenizer, and finds the quote that is really unclosed.</summary>
internal static class Lexer
{
    private const int SuspectsToTry = 4;

    /// <summary>All tokens, comments too, and one for the end of the file.</summary>
    public static (List<Token<TokenKind>> Tokens, DiagnosticBag Diagnostics) Tokenize(SourceFile file)
    {
        if (LooksLikeUnmarkedUtf16(file.Text))
        {
            var diagnostics = new DiagnosticBag(file);
            diagnostics.UnmarkedUtf16();
            return ([EndOfFile(file)], diagnostics);
        }

        var plain = Tokenize(file, unclosedQuote: -1);
        if (!plain.Diagnostics.Items.Any(diagnostic => diagnostic.Kind == DiagnosticKinds.UnterminatedString))
        {
            return plain;
        }

        // Strings may span lines, so one missing quote turns all later ones inside out.
        // The best guess leaves the fewest errors.
        return plain
            .Tokens.Where(token =>
                token.Kind == TokenKind.String && file.LineAt(token.Range().Start) != file.LineAt(token.Range().End)
            )
            .Take(SuspectsToTry)
            .Select(token => Tokenize(file, token.Range().Start))
            .Append(plain)
            .OrderBy(attempt => attempt.Diagnostics.ErrorCount)
            .First();
    }

    // White space does not count, so that formatting a script cannot change the answer.
    public static bool LooksLikeUnmarkedUtf16(string text)
    {
        const int SampleLength = 64;
        const int MostCharactersPerNul = 4;
        var sample = text.Where(c => !Characters.IsSpace(c)).Take(SampleLength).ToList();
        return sample.Count > 1 && sample.Count(c => c == '\0') * MostCharactersPerNul >= sample.Count;
    }

    private static (List<Token<TokenKind>> Tokens, DiagnosticBag Diagnostics) Tokenize(
        SourceFile file,
        int unclosedQuote
    )
    {
        var diagnostics = new DiagnosticBag(file);
        return (
            [.. new CpcodeTokenizer(file, diagnostics, unclosedQuote).Tokenize(file.Text), EndOfFile(file)],
            diagnostics
        );
    }

    private static Token<TokenKind> EndOfFile(SourceFile file) =>
        new(TokenKind.EndOfFile, CpcodeTokenizer.Rest(file.Text, file.Text.Length));
}
