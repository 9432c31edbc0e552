using System.Globalization;
using System.Text;
using CPcode.Compiler.Naming;

namespace CPcode.Compiler.Emit;

/// <summary>Writes indented C#, with as few <c>#line</c> directives as will map each statement to its script and hide all else.</summary>
/// <param name="scriptPath">The script, as the debugger should find it.</param>
internal sealed class CodeWriter(string scriptPath)
{
    private const int Hidden = -1;

    private readonly StringBuilder _text = new();

    // A directive has no way to escape these.
    private readonly bool _canMap = scriptPath.All(c => c != '"' && !CSharpText.IsUnsafe(c));

    private int _indent;
    private bool _hasNamedScript;
    private bool _isAtBlockStart = true;
    private bool _wantsGap;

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

    public void Line(string text, int scriptLine)
    {
        WriteGap();
        if (_canMap && scriptLine != _impliedLine)
        {
            _text
                .Append("#line ")
                .Append(scriptLine.ToString(CultureInfo.InvariantCulture))
                .Append(_hasNamedScript ? "\n" : $" \"{scriptPath}\"\n");
            (_impliedLine, _hasNamedScript) = (scriptLine, true);
        }

        Write(text);
    }

    public void Hide()
    {
        WriteGap();
        _text.Append("#line hidden\n");
        _impliedLine = Hidden;
    }

    /// <summary>Asks for a blank line, which is left out at the start and end of a block.</summary>
    public void Gap() => _wantsGap = !_isAtBlockStart;

    public void Block(Action body, string start = "{", string end = "}")
    {
        Line(start);
        _indent++;
        _isAtBlockStart = true;
        body();
        _indent--;
        _wantsGap = false;
        Line(end);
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
            _text.Append('\n');
            _impliedLine += _impliedLine > 0 ? 1 : 0;
        }
    }

    private void Write(string text)
    {
        _text.Append(' ', _indent * 4).Append(text).Append('\n');
        _impliedLine += _impliedLine > 0 ? 1 : 0;
        _isAtBlockStart = false;
    }
}
