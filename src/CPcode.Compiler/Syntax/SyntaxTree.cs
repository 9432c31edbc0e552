using CPcode.Compiler.Diagnostics;
using CPcode.Compiler.Text;
using Superpower.Model;

namespace CPcode.Compiler.Syntax;

/// <summary>A parsed script. There is always one, whatever errors the text has.</summary>
internal sealed class SyntaxTree
{
    private readonly Dictionary<int, SourceSpan> _commentLines = [];
    private readonly int[] _errorStarts;

    private SyntaxTree(
        SourceFile file,
        List<Token<TokenKind>> tokens,
        EquatableArray<StatementSyntax> statements,
        DiagnosticBag diagnostics
    )
    {
        File = file;
        Tokens = tokens;
        Statements = statements;
        Diagnostics = diagnostics.Items;
        _errorStarts =
        [
            .. Diagnostics
                .Where(diagnostic => diagnostic.IsError)
                .Select(error => error.Span.Start)
                .OrderBy(start => start),
        ];
        ReadComments();
    }

    public SourceFile File { get; }

    /// <summary>Every token, comments too.</summary>
    public IReadOnlyList<Token<TokenKind>> Tokens { get; }

    public EquatableArray<StatementSyntax> Statements { get; }

    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    public Suppressions Suppressions { get; } = new();

    public static SyntaxTree Parse(SourceFile file, CancellationToken cancellation = default)
    {
        var (tokens, diagnostics) = Lexer.Tokenize(file);
        var significant = tokens.Where(token => token.Kind != TokenKind.Comment).ToArray();
        Nesting.Bound(significant, diagnostics);
        return new SyntaxTree(
            file,
            tokens,
            new Parser(file, significant, diagnostics, cancellation).ParseFile(),
            diagnostics
        );
    }

    /// <summary>An empty tree for a file that could not be parsed at all, with the reason.</summary>
    public static SyntaxTree Unreadable(SourceFile file, Action<DiagnosticBag> report)
    {
        var diagnostics = new DiagnosticBag(file);
        report(diagnostics);
        return new SyntaxTree(file, [], [], diagnostics);
    }

    /// <summary>The unbroken run of whole-line comments directly above a statement that starts its line.</summary>
    public IEnumerable<SourceSpan> CommentsAbove(SourceSpan statement)
    {
        var line = File.LineAt(statement.Start);
        var first = line;
        while (_commentLines.ContainsKey(first - 1) && StartsLine(statement))
        {
            first--;
        }

        return Enumerable.Range(first, line - first).Select(number => _commentLines[number]);
    }

    /// <summary>Whether an error starts within a span, or just after it.</summary>
    public bool HasErrorIn(SourceSpan span) =>
        _errorStarts.CountWhile(start => start <= span.End) > _errorStarts.CountWhile(start => start < span.Start);

    private bool StartsLine(SourceSpan span) => File.Trim(File.LineSpan(File.LineAt(span.Start))).Start == span.Start;

    private void ReadComments()
    {
        var comments = Tokens.Where(token => token.Kind == TokenKind.Comment).Select(token => token.Range()).ToList();
        foreach (var comment in comments.Where(StartsLine))
        {
            _commentLines[File.LineAt(comment.Start)] = comment;
        }

        ILookup<int, StatementSyntax>? statementsByLine = null;
        var line = 0;
        foreach (var comment in comments)
        {
            Suppressions.Read(File[comment], () =>
            {
                line = Math.Max(line, File.LineAt(comment.Start));
                while (_commentLines.ContainsKey(line) && line < File.LineCount)
                {
                    line++;
                }

                statementsByLine ??= Statements
                    .SelectMany(statement => statement.SelfAndDescendants())
                    .ToLookup(statement => File.LineAt(statement.Span.Start));
                var end = statementsByLine[line]
                    .Select(statement => statement.Span.End)
                    .Append(File.LineSpan(line).End)
                    .Max();
                return SourceSpan.FromBounds(File.LineSpan(File.LineAt(comment.Start)).Start, end);
            });
        }
    }
}
