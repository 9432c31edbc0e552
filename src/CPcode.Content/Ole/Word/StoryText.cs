using System.Text;
using CPcode.Content.Office;

namespace CPcode.Content.Ole.Word;

/// <summary>Turns runs into the text of one place, and sets field codes and tracked deletions aside.</summary>
internal sealed class StoryText(WordDrawings drawings)
{
    private const char Picture = '\u0001';
    private const char NoteMark = '\u0002';
    private const char CellMark = '\a';
    private const char ColumnBreak = '\u000E';
    private const char FieldStart = '\u0013';
    private const char FieldSeparator = '\u0014';
    private const char FieldEnd = '\u0015';
    private const char HardHyphen = '\u001E';
    private const int DeepestField = 100;
    private const string LinkField = "HYPERLINK \"";

    private readonly TableLayout _layout = new();
    private readonly Stack<StringBuilder?> _fields = [];
    private Paragraph _paragraph = new();

    public Asides Asides { get; } = new();

    public List<string> Links { get; } = [];

    public void Add(string run, Formatting formatting)
    {
        for (var rest = run.AsSpan(); !rest.IsEmpty; )
        {
            var control = rest.IndexOfAnyInRange('\0', '\u001F');
            if (control < 0)
            {
                AddText(rest.ToString(), formatting);
                break;
            }

            AddText(rest[..control].ToString(), formatting);
            AddControl(rest[control], formatting);
            rest = rest[(control + 1)..];
        }
    }

    public void AddLine(string line) => _layout.Add(line, depth: 0, endsCell: false);

    public string Finish()
    {
        while (_fields.Count > 0)
        {
            EndFieldCode();
        }

        AddLine(TakeWording());
        return _layout.Finish();
    }

    private void AddControl(char control, Formatting formatting)
    {
        switch (control)
        {
            case '\r' or '\f' or CellMark:
                EndParagraph(control, formatting);
                break;
            case FieldStart:
                _fields.Push(_fields.Count < DeepestField ? new() : null);
                break;
            case FieldSeparator when _fields.Count > 0:
                EndFieldCode();

                // The field's result is ordinary text.
                _fields.Push(null);
                break;
            case FieldEnd when _fields.Count > 0:
                EndFieldCode();
                break;
            case Picture when formatting is { DataOffset: { } offset, IsOleObject: false }:
                drawings.AddInline(offset, formatting.IsFieldData, this);
                break;
            case '\t':
                AddText("\t", formatting);
                break;
            case '\n' or '\v' or ColumnBreak:
                AddText("\n", formatting);
                break;
            case HardHyphen:
                AddText("-", formatting);
                break;
            case NoteMark:
                AddText(" ", formatting);
                break;
        }
    }

    private void AddText(string text, Formatting formatting)
    {
        if (_fields.TryPeek(out var code) && code is not null)
        {
            code.Append(text);
        }
        else if (text.Length > 0)
        {
            var kept = formatting.IsInserted ? Revision.Inserted : Revision.None;
            _paragraph.Add(text, formatting.IsDeleted ? Revision.Deleted : kept);
        }
    }

    private void EndFieldCode()
    {
        var code = _fields.Pop()?.ToString().Trim() ?? "";
        if (code.StartsWith(LinkField, StringComparison.Ordinal))
        {
            var pieces = code[LinkField.Length..].Split('"', 2);
            Links.Add(pieces[0]);
            code = pieces is [_, var switches] ? switches : "";
        }

        Asides.Add(Asides.FieldCodes, code);
    }

    private void EndParagraph(char mark, Formatting formatting)
    {
        if (_fields.TryPeek(out var code))
        {
            code?.Append('\n');
        }

        var depth = Math.Max(formatting.TableDepth, mark == CellMark ? 1 : 0);
        var wording = TakeWording();
        if (!formatting.EndsRow || wording.Length > 0)
        {
            _layout.Add(wording, depth, endsCell: mark == CellMark || formatting.EndsInnerCell);
        }

        if (formatting.EndsRow)
        {
            _layout.EndRow(depth, formatting.CellEdges);
        }
    }

    private string TakeWording()
    {
        foreach (var passage in _paragraph.OldPassages())
        {
            Asides.Add(Asides.Deletions, passage);
        }

        var wording = _paragraph.Wording;
        _paragraph = new();
        return wording;
    }
}
