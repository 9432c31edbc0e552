using CPcode.Compiler.Diagnostics;
using CPcode.Compiler.Syntax;

namespace CPcode.Compiler.Formatting;

/// <summary>
/// Finds the lines that disable comments point at. Splitting or joining one would change which warnings are silenced.
/// </summary>
internal static class DisabledLines
{
    public static HashSet<int> Find(SyntaxTree tree)
    {
        var lines = new HashSet<int>();
        var (lastLine, isPending) = (0, false);
        foreach (var token in tree.Tokens)
        {
            var line = tree.File.LineAt(token.Range().Start);
            isPending &= line == lastLine + 1;
            isPending |= token.Kind == TokenKind.Comment && Suppressions.IsDisableComment(token.ToStringValue());
            if (isPending && (token.Kind != TokenKind.Comment || line == lastLine))
            {
                lines.Add(line);
                isPending = false;
            }

            lastLine = tree.File.LineAt(token.Range().End);
        }

        return lines;
    }
}
