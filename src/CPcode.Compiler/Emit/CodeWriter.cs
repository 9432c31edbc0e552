using System.Text;
using CPcode.Compiler.Naming;
using CPcode.Compiler.Text;

namespace CPcode.Compiler.Emit;

/// <summary>
/// Writes indented C#, with <c>#line</c> directives that map a line to its place in the
/// script and hide all others from the debugger.
/// </summary>
/// <param name="script">The script, or null for code that has none.</param>
/// <param name="mappedPath">Its path for the debugger, where that is not its own.</param>
internal sealed class CodeWriter(SourceFile? script = null, string? mappedPath = null)
{
    private const int IndentWidth = 4;

    // The C# compiler refuses a directive with a larger column.
    private const int LastColumn = ushort.MaxValue - 1;

    private readonly StringBuilder _text = new();
    private readonly string? _path = Writable(mappedPath ?? script?.Path);

    private int _indent;
    private bool _isAtBlockStart = true;
    private bool _wantsGap;
    private bool _followsMappedLine;

    /// <summary>Writes a line that stands for nothing in the script.</summary>
    public void Line(string text)
    {
        if (_followsMappedLine)
        {
            _text.Append("#line hidden\n");
            _followsMappedLine = false;
        }

        WriteGap();
        Write(text);
    }

    /// <summary>Writes a line that stands for a statement or a declaration of the script.</summary>
    /// <example>
    /// <c>#line (5,5)-(5,13) 28 "cards.cpc"</c> maps whatever starts in the next line's first 28 columns to that span.
    /// </example>
    public void Line(string text, SourceSpan span)
    {
        WriteGap();
        if (script is not null && _path is not null)
        {
            var first = Format(script.PositionAt(span.Start));
            var last = Format(script.PositionAt(Math.Max(span.Start, span.End - 1)));
            var width = Math.Min((_indent * IndentWidth) + text.Length, LastColumn);
            _text.Append($"#line {first}-{last} {CSharpText.Int(width)} \"{_path}\"\n");
            _followsMappedLine = true;
        }

        Write(text);
    }

    /// <summary>Lets a debugger check that the script it has found is the one that was compiled.</summary>
    public void Checksum()
    {
        if (script?.Checksum is { } checksum && _path is not null)
        {
            Line($"#pragma checksum \"{_path}\" \"{{{checksum.Algorithm}}}\" \"{checksum.Hex}\"");
        }
    }

    /// <summary>Asks for a blank line, which is left out at the start and end of a block.</summary>
    public void Gap() => _wantsGap = !_isAtBlockStart;

    public void Block(Action body, string start = "{", string end = "}")
    {
        Line(start);
        Indented(body);
        Line(end);
    }

    public void Indented(Action body)
    {
        _indent++;
        _isAtBlockStart = true;
        body();
        _indent--;
        _wantsGap = false;
    }

    public void Block(string header, Action body)
    {
        Line(header);
        Block(body);
    }

    public void Block(string header, SourceSpan span, Action body)
    {
        Line(header, span);
        Block(body);
    }

    public void InNamespace(string name, Action body)
    {
        if (name.Length == 0)
        {
            body();
        }
        else
        {
            Block($"namespace {CSharpNames.Escape(name)}", body);
        }
    }

    public override string ToString() => _text.ToString();

    /// <summary>A directive has no way to escape a quote or a line break.</summary>
    private static string? Writable(string? path) =>
        path?.All(c => c != '"' && !CSharpText.IsUnsafe(c)) == true ? path : null;

    private static string Format(LinePosition position) =>
        $"({CSharpText.Int(position.Line)},{CSharpText.Int(Math.Min(position.Column, LastColumn))})";

    private void WriteGap()
    {
        if (_wantsGap)
        {
            _wantsGap = false;
            _text.Append('\n');
        }
    }

    private void Write(string text)
    {
        _text.Append(' ', _indent * IndentWidth).Append(text).Append('\n');
        _isAtBlockStart = false;
    }
}
