namespace CPcode.Content.Ole.Word;

/// <summary>The few properties of a run or a paragraph that bear on its text.</summary>
internal sealed class Formatting(WordFile file)
{
    private const int DeepestTable = 64;

    private bool _isInTable;
    private int _depth;
    private bool _hasFollowedLink;

    public bool IsDeleted { get; private set; }

    public bool IsInserted { get; private set; }

    /// <summary>Where a picture, or the data of a field, lies in <see cref="WordFile.Data"/>.</summary>
    public int? DataOffset { get; private set; }

    public bool IsFieldData { get; private set; }

    /// <summary>Whether <see cref="DataOffset"/> is the number of an embedded object instead.</summary>
    public bool IsOleObject { get; private set; }

    public int? Font { get; private set; }

    public bool EndsInnerCell { get; private set; }

    public bool EndsRow { get; private set; }

    public int TableDepth => Math.Clamp(_depth, _isInTable ? 1 : 0, DeepestTable);

    /// <summary>The left edge of each cell in the row, and the right edge of the last.</summary>
    public int[] CellEdges { get; private set; } = [];

    public void Apply(ReadOnlyMemory<byte> modifiers)
    {
        // Any number of runs can share one long list.
        file.Context.Budget.Charge(modifiers.Length);
        foreach (var (code, operand) in Modifiers.In(modifiers, file.IsWord6))
        {
            Apply(code, operand);
        }
    }

    public void Apply(int code, ReadOnlyMemory<byte> operand)
    {
        var isOn = operand.Span is [var first, ..] && (first & 1) != 0;
        switch (code)
        {
            case Modifiers.Deleted:
                IsDeleted = isOn;
                break;
            case Modifiers.Inserted:
                IsInserted = isOn;
                break;
            case Modifiers.FieldData:
                IsFieldData = isOn;
                break;
            case Modifiers.OleObject:
                IsOleObject = isOn;
                break;
            case Modifiers.DataOffset when operand.Length >= sizeof(int):
                DataOffset = operand.Int32At(0);
                break;
            case Modifiers.Font when operand.Length >= sizeof(ushort):
                Font = operand.UInt16At(0);
                break;
            case Modifiers.InTable:
                _isInTable = isOn;
                break;
            case Modifiers.TableDepth:
                _depth = operand.Int32At(0);
                break;
            case Modifiers.InnerCellEnd:
                EndsInnerCell = isOn;
                break;
            case Modifiers.RowEnd or Modifiers.InnerRowEnd:
                EndsRow |= isOn;
                break;
            case Modifiers.RowDefinition when !operand.IsEmpty:
                var edges = Math.Min(operand.ByteAt(0) + 1, (operand.Length - 1) / sizeof(short));
                CellEdges = [.. Enumerable.Range(0, edges).Select(i => (int)(short)operand.UInt16At(1 + (2 * i)))];
                break;
            case Modifiers.MoreInData or Modifiers.TableInData when !_hasFollowedLink:
                _hasFollowedLink = true;
                var list = file.Data.From(operand.Int32At(0));
                Apply(list.Range(sizeof(ushort), list.UInt16At(0)));
                break;
        }
    }
}
