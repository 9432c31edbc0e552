using CPcode.Compiler.Syntax;
using CPcode.Compiler.Text;
using Superpower.Model;

namespace CPcode.Compiler.Formatting;

/// <summary>Gives a script the one standard style. It changes only white space.</summary>
internal static class Formatter
{
    /// <summary>The formatted text, or null where the script has syntax errors or would not keep its tokens.</summary>
    public static string? Format(SourceFile file)
    {
        var tree = Stages.Parse(file);
        if (tree.Diagnostics.Any(diagnostic => diagnostic.IsError))
        {
            return null;
        }

        var writer = new TokenWriter(tree);
        new StatementLayout(writer).WriteAll(tree.Statements, indent: 0);
        var formatted = new SourceFile(file.Path, writer.Finish());
        return Spell(file, tree.Tokens).SequenceEqual(Spell(formatted, Lexer.Tokenize(formatted).Tokens))
            ? formatted.Text
            : null;
    }

    private static IEnumerable<(TokenKind, string)> Spell(SourceFile file, IEnumerable<Token<TokenKind>> tokens) =>
        tokens.Select(token => (token.Kind, file[file.Trim(token.Range())]));
}
