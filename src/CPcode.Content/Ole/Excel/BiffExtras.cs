using System.Text;
using CPcode.Content.Office;

namespace CPcode.Content.Ole.Excel;

/// <summary>Collects all that is not a cell, of one sheet or of the workbook itself.</summary>
internal sealed class BiffExtras(string place, BiffWorkbook workbook, ReadContext context)
{
    private const int CommentObject = 0x19;

    private readonly SheetNotes _notes = new();
    private readonly Dictionary<int, string> _commentTexts = [];
    private readonly StringBuilder _boxes = new();
    private readonly OrderedDictionary<string, StringBuilder> _copies = [];
    private (int Kind, int Id) _object;
    private int _charts;

    public string Place => place;

    /// <summary>What mostly repeats cells, such as the values of a chart.</summary>
    public IEnumerable<PlacedText> Copies =>
        _copies.Select(copy => new PlacedText($"{place} > {copy.Key}", copy.Value.ToString()));

    public IEnumerable<PlacedText> Finish()
    {
        foreach (var text in _commentTexts.Values)
        {
            _notes.AddComment(default, text);
        }

        var notes = _notes.Finish(place);
        return _boxes.Length == 0 ? notes : notes.Append(new($"{place} > drawing", _boxes.ToString()));
    }

    public void Add(BiffRecord record, bool isInChart)
    {
        switch (record.Type)
        {
            case RecordType.Begin when isInChart:
                _charts++;
                break;
            case RecordType.Header or RecordType.Footer when record.Left > 0:
                AddHeader(workbook.ReadGrownText(record));
                break;
            case RecordType.MoreHeaders:
                ReadMoreHeaders(record);
                break;
            case RecordType.Object when workbook.IsOld:
                ReadOldObject(record);
                break;
            case RecordType.Object:
                _object = (record.Skip(sizeof(int)).ReadUInt16(), record.ReadUInt16());
                AddLoose(record.Skip(Math.Min(record.Left, 14)));
                break;
            case RecordType.ObjectText:
                ReadObjectText(record);
                break;
            case RecordType.Note:
                ReadNote(record);
                break;
            case RecordType.Name:
                ReadName(record);
                break;
            case RecordType.Link:
                const int RangeAndClassSize = 32;
                Loose(record.Skip(RangeAndClassSize)).ForEach(_notes.AddLink);
                break;
            case RecordType.Drawing:
                ShapePackages.TextsIn(record.Body.Span, context).ForEach(text => AddCopy(Asides.Details, text));
                break;
            case RecordType.ExternalCells:
                ReadExternalCells(record);
                break;
            case RecordType.ChartText:
                AddChartValue(workbook.ReadShortText(record.Skip(sizeof(ushort))));
                break;
            case RecordType.Label when isInChart:
                AddChartValue(workbook.ReadText(record.Skip(3 * sizeof(ushort))));
                break;
            case RecordType.Number when isInChart:
                AddChartValue(BiffWorkbook.Digits(record.Skip(3 * sizeof(ushort)).ReadDouble()));
                break;
            case RecordType.PivotNumber:
                AddCopy(Asides.Details, BiffWorkbook.Digits(record.ReadDouble()));
                break;
            case RecordType.PivotString when record.Body.UInt16At(0) != ushort.MaxValue:
                AddCopy(Asides.Details, workbook.ReadText(record));
                break;
            case var type when !BiffCells.Reads(type) && !IsOnlyLayout(type):
                AddLoose(record);
                break;
        }
    }

    /// <summary>Blank cells, rows, indexes, fonts, margins, printer settings, colours, styles and the theme.</summary>
    private static bool IsOnlyLayout(RecordType type) =>
        (int)type
            is 0x201
                or 0xBE
                or 0x208
                or 0x20B
                or 0xD7
                or 0xFF
                or 0x31
                or (>= 0x26 and <= 0x29)
                or 0xA1
                or 0x4D
                or 0x92
                or 0x293
                or 0x87D
                or 0x892
                or 0x896;

    private List<string> Loose(BiffRecord record) =>
        LooseText.In(record.Take(record.Left), workbook.IsOld ? workbook.Encoding : Encoding.Latin1);

    private void AddLoose(BiffRecord record) => Loose(record).ForEach(text => AddCopy(Asides.Details, text));

    private void AddChartValue(string text) => AddCopy(_charts == 0 ? "chart" : $"drawing > chart {_charts}", text);

    private void AddCopy(string kind, string text)
    {
        if (!_copies.TryGetValue(kind, out var copy))
        {
            copy = new();
            _copies[kind] = copy;
        }

        copy.Append(text).Append('\n');
    }

    private void AddHeader(string header) => _notes.Add(Asides.HeaderAndFooter, CellText.WithoutHeaderCodes(header));

    /// <summary>Those of even pages and of the first page.</summary>
    private void ReadMoreHeaders(BiffRecord record)
    {
        const int LengthsOffset = 30;
        record.Skip(LengthsOffset);
        int[] lengths = [record.ReadUInt16(), record.ReadUInt16(), record.ReadUInt16(), record.ReadUInt16()];
        for (var count = lengths.Count(length => length > 0); count > 0; count--)
        {
            AddHeader(workbook.ReadText(record));
        }
    }

    private void ReadOldObject(BiffRecord record)
    {
        const int KindOffset = 4,
            MacroSizeOffset = 26,
            NameLengthOffset = 30,
            TextLengthOffset = 44,
            NameOffset = 70;
        const int TextBox = 6,
            Button = 7;

        var body = record.Body;
        if (body.UInt16At(KindOffset) is not (TextBox or Button))
        {
            AddLoose(record);
            return;
        }

        record.Skip(NameOffset);
        if (body.UInt16At(NameLengthOffset) > 0)
        {
            AddCopy(Asides.Details, workbook.ReadShortText(record));
            record.Skip(record.Position % 2);
        }

        record.Skip(body.UInt16At(MacroSizeOffset));
        record.Skip(record.Position % 2);
        _boxes.Append(workbook.ReadText(record, body.UInt16At(TextLengthOffset))).Append('\n');
    }

    private void ReadObjectText(BiffRecord record)
    {
        const int LengthOffset = 10;
        var length = record.Skip(LengthOffset).ReadUInt16();
        if (length == 0)
        {
            return;
        }

        record.Position = record.NextBreak;
        var text = record.ReadUnicode(length);
        if (_object.Kind != CommentObject || !_commentTexts.TryAdd(_object.Id, text))
        {
            _boxes.Append(text).Append('\n');
        }
    }

    private void ReadNote(BiffRecord record)
    {
        const int RowOfContinuation = ushort.MaxValue + 1;
        var cell = record.ReadCell();
        if (workbook.IsOld)
        {
            var piece = workbook.ReadText(record, record.Skip(sizeof(ushort)).Left);
            if (cell.Row == RowOfContinuation)
            {
                _notes.ContinueComment(piece);
            }
            else
            {
                _notes.AddComment(cell, piece);
            }

            return;
        }

        if (_commentTexts.Remove(record.Skip(sizeof(ushort)).ReadUInt16(), out var text))
        {
            _notes.AddComment(cell, text);
        }

        AddCopy(Asides.Details, record.Left > sizeof(ushort) ? workbook.ReadText(record) : "");
    }

    private void ReadName(BiffRecord record)
    {
        const int LengthOffset = 3;
        const int NameOffset = 14;
        var (length, formulaSize) = (record.Skip(LengthOffset).ReadByte(), record.ReadUInt16());
        record.Position = NameOffset;

        // A built-in name, such as the print area, is a code below the space.
        var name = workbook.ReadText(record, length);
        var literals = BiffFormula.Literals(record, formulaSize, workbook);
        _notes.Add("names", string.Join(' ', literals.Prepend(name is [< ' '] ? "" : name)));
        AddLoose(record);
    }

    private void ReadExternalCells(BiffRecord record)
    {
        record.Skip(sizeof(int));
        while (record.Left > 0)
        {
            AddCopy("external links", BiffFormula.ReadConstant(record, workbook));
        }
    }
}
