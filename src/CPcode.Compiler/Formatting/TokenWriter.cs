using System.Text;
using CPcode.Compiler.Syntax;
using CPcode.Compiler.Text;
using Superpower.Model;

namespace CPcode.Compiler.Formatting;

/// <summary>
/// Writes a script's tokens in order. Each comment stays at the end of its line or on a line of its own, and keeps
/// the blank line after it, since that decides what it applies to.
/// </summary>
internal sealed class TokenWriter(SyntaxTree tree)
{
    private const int IndentWidth = 4;
    private const string ByteOrderMark = "\uFEFF";

    private readonly SourceFile _file = tree.File;
    private readonly StringBuilder _text = new(
        tree.File.Text.StartsWith(ByteOrderMark, StringComparison.Ordinal) ? ByteOrderMark : ""
    );
    private readonly string _lineEnd = FindLineEnd(tree);
    private readonly HashSet<int> _fixedLines = DisabledLines.Find(tree);
    private int _position;

    /// <summary>The next token that is not a comment.</summary>
    public Token<TokenKind> Next => tree.Tokens[NextPosition];

    public bool NextStartsLine => LineBreaksBefore(NextPosition) > 0;

    /// <summary>The indent of the line that is being written.</summary>
    public int LineIndent { get; private set; }

    private int NextPosition
    {
        get
        {
            var position = _position;
            while (tree.Tokens[position].Kind == TokenKind.Comment)
            {
                position++;
            }

            return position;
        }
    }

    /// <summary>
    /// Writes <see cref="Next"/> and the comments before it. The indent counts if it
    /// starts a line, and the space if it does not.
    /// </summary>
    public void Write(Placement placement, int indent, bool spaced = true)
    {
        var closes = Next.Kind is TokenKind.CloseBrace or TokenKind.CloseBracket or TokenKind.CloseParenthesis;
        WriteComments(closes ? indent + 1 : indent);
        Append(IsBreakFixed() ? Placement.AsWritten : placement, indent, spaced);
    }

    public string Finish()
    {
        WriteComments(indent: 0);
        return _text.Append(_position > 0 ? _lineEnd : "").ToString();
    }

    // Line ends within strings do not count, since they are not rewritten.
    private static string FindLineEnd(SyntaxTree tree)
    {
        var (text, gapStart) = (tree.File.Text, 0);
        foreach (var token in tree.Tokens.Select(token => token.Range()))
        {
            var found = text.IndexOfAny(['\r', '\n'], gapStart, token.Start - gapStart);
            if (found >= 0)
            {
                var isPair = text[found] == '\r' && text.At(found + 1) == '\n';
                return text.Substring(found, isPair ? 2 : 1);
            }

            gapStart = token.End;
        }

        return "\n";
    }

    private void WriteComments(int indent)
    {
        while (tree.Tokens[_position].Kind == TokenKind.Comment)
        {
            Append(Placement.AsWritten, indent, spaced: true);
        }
    }

    private void Append(Placement placement, int indent, bool spaced)
    {
        if (_position > 0 && StartsLine(placement))
        {
            _text.Append(_lineEnd).Append(KeepsBlankLine() ? _lineEnd : "").Append(' ', indent * IndentWidth);
            LineIndent = indent;
        }
        else if (_position > 0 && spaced)
        {
            _text.Append(' ');
        }

        _text.Append(_file[_file.Trim(tree.Tokens[_position].Range())]);
        _position++;
    }

    private bool StartsLine(Placement placement) =>
        placement == Placement.AsWritten ? LineBreaksBefore(_position) > 0 : placement == Placement.NewLine;

    private bool IsBreakFixed() =>
        _position > 0
        && (
            tree.Tokens[_position - 1].Kind == TokenKind.Comment
            || _fixedLines.Contains(LastLineOf(_position - 1))
            || _fixedLines.Contains(FirstLineOf(_position))
        );

    private bool KeepsBlankLine()
    {
        var (before, after) = (tree.Tokens[_position - 1].Kind, tree.Tokens[_position].Kind);
        return LineBreaksBefore(_position) > 1
            && (before == TokenKind.Comment || (before != TokenKind.OpenBrace && after != TokenKind.CloseBrace));
    }

    private int LineBreaksBefore(int position) => FirstLineOf(position) - LastLineOf(position - 1);

    private int FirstLineOf(int position) => _file.LineAt(tree.Tokens[position].Range().Start);

    private int LastLineOf(int position) => _file.LineAt(tree.Tokens[position].Range().End);
}
