using CPcode.Compiler.Text;

namespace CPcode.Cli.LanguageServer.Protocol;

/// <summary>A line and a UTF-16 code unit in it, both counted from 0.</summary>
internal sealed record Position(int Line, int Character)
{
    public static Position Of(LinePosition position) => new(position.Line - 1, position.Column - 1);

    /// <summary>The offset in a file. A position beyond a line or the file stands for its end.</summary>
    public int OffsetIn(SourceFile file)
    {
        if (Line >= file.LineCount)
        {
            return file.Text.Length;
        }

        var line = file.LineSpan(Math.Max(0, Line) + 1);
        return line.Start + Math.Clamp(Character, 0, line.Length);
    }
}

internal sealed record TextRange(Position Start, Position End)
{
    public static TextRange Of(SourceFile file, SourceSpan span) =>
        new(Position.Of(file.PositionAt(span.Start)), Position.Of(file.PositionAt(span.End)));
}
