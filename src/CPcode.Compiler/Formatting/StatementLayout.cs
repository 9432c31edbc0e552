using CPcode.Compiler.Syntax;

namespace CPcode.Compiler.Formatting;

/// <summary>Decides where statements, their bodies and their braces go.</summary>
internal sealed class StatementLayout(TokenWriter writer)
{
    private readonly PhraseLayout _phrases = new(writer);

    public void WriteAll(IEnumerable<StatementSyntax> statements, int indent)
    {
        foreach (var statement in statements)
        {
            Write(statement, Placement.NewLine, indent);
        }
    }

    private void Write(StatementSyntax statement, Placement placement, int indent)
    {
        switch (statement)
        {
            case BlockSyntax block:
                writer.Write(placement, indent);
                WriteAll(block.Statements, indent + 1);
                writer.Write(
                    block.Statements.IsEmpty ? Placement.SameLine : Placement.NewLine,
                    indent,
                    spaced: !block.Statements.IsEmpty
                );
                break;
            case IfSyntax choice:
                WriteIf(choice, placement, indent);
                break;
            case WhileSyntax or ForeachSyntax or FunctionSyntax:
                WriteHeaderAndBody(statement.Children.Single(), placement, indent);
                break;
            default:
                _phrases.WriteUpTo(statement.Span.End, placement, indent);
                break;
        }
    }

    private void WriteIf(IfSyntax choice, Placement placement, int indent)
    {
        foreach (var clause in choice.Clauses)
        {
            WriteHeaderAndBody(clause.Body, placement, indent);
            if (clause.Body.Span.End < choice.Span.End)
            {
                writer.Write(clause.Body is BlockSyntax ? Placement.SameLine : Placement.NewLine, indent);
                placement = Placement.SameLine;
            }
        }

        if (choice.Else is not null)
        {
            WriteBody(choice.Else, indent);
        }
    }

    private void WriteHeaderAndBody(StatementSyntax body, Placement placement, int indent)
    {
        _phrases.WriteUpTo(body.Span.Start, placement, indent);
        WriteBody(body, indent);
    }

    private void WriteBody(StatementSyntax body, int indent)
    {
        // On its owner's line, an inner 'if' would have its 'else' line up with the wrong statement.
        var hasElse = body is IfSyntax inner && inner.Children.Skip(1).Any();
        var goesBelow = body is not BlockSyntax && (hasElse || writer.NextStartsLine);
        Write(body, goesBelow ? Placement.NewLine : Placement.SameLine, goesBelow ? indent + 1 : indent);
    }
}
