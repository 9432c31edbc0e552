using System.Globalization;
using System.Text;
using CPcode.Compiler.Naming;

namespace CPcode.Compiler.Emit;

/// <summary>Writes indented C#, with as few <c>#line</c> directives as will map each statement to its script and hide all else.</summary>
/// <param name="scriptPath">The script, as the debugger should find it.</param>
internal sealed class CodeWriter(string scriptPath)
{
    private const int Hidden = -1;
    private const int MostBlankLines = 3;
    private const int WidestJoin = 160;
    private const int IndentWidth = 4;

    private readonly StringBuilder _text = new();

    // A directive has no way to escape these.
    private readonly bool _canMap = scriptPath.All(c => c != '"' && !CSharpText.IsUnsafe(c));

    private int _indent;
    private bool _hasNamedScript;
    private bool _isAtBlockStart = true;
    private bool _wantsGap;
    private int _lineStart;

    /// <summary>The script line of the last line, or 0 where that has none.</summary>
    private int _lastLine;

    /// <summary>The script line that the next line would map to: 0 before any directive, or <see cref="Hidden"/>.</summary>
    private int _impliedLine;

    /// <summary>Writes a line that belongs to no statement of the script.</summary>
    public void Line(string text)
    {
        WriteGap();
        if (_impliedLine > 0)
        {
            Hide();
        }

        Write(text);
    }

    /// <summary>Starts a line for a line of the script. Where that leaves out a few, as for a comment, so does this.</summary>
    public void Line(string text, int scriptLine)
    {
        _wantsGap &= _impliedLine <= 0;
        WriteGap();
        if (_impliedLine > 0 && scriptLine - _impliedLine is >= 0 and <= MostBlankLines)
        {
            _text.Append('\n', scriptLine - _impliedLine);
            _impliedLine = scriptLine;
        }
        else if (_canMap)
        {
            _text
                .Append("#line ")
                .Append(scriptLine.ToString(CultureInfo.InvariantCulture))
                .Append(_hasNamedScript ? "\n" : $" \"{scriptPath}\"\n");
            (_impliedLine, _hasNamedScript) = (scriptLine, true);
        }

        Write(text);
        _lastLine = scriptLine;
    }

    /// <summary>Goes on in the last line if the script does, and otherwise starts one.</summary>
    public void Continue(string text, int scriptLine)
    {
        if (scriptLine != _lastLine || _text.Length - _lineStart + text.Length > WidestJoin)
        {
            Line(text, scriptLine);
            return;
        }

        _text.Length--;
        _text.Append(' ').Append(text).Append('\n');
    }

    public void Hide()
    {
        WriteGap();
        _text.Append("#line hidden\n");
        (_impliedLine, _lastLine) = (Hidden, 0);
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

    private void WriteGap()
    {
        if (_wantsGap)
        {
            _wantsGap = false;
            EndLine();
        }
    }

    private void Write(string text)
    {
        (_lineStart, _lastLine) = (_text.Length, 0);
        _text.Append(' ', _indent * IndentWidth).Append(text);
        EndLine();
        _isAtBlockStart = false;
    }

    private void EndLine()
    {
        _text.Append('\n');
        if (_impliedLine > 0)
        {
            _impliedLine++;
        }
    }
}
