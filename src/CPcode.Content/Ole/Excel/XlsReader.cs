using CPcode.Content.Office;

namespace CPcode.Content.Ole.Excel;

/// <summary>Reads a workbook of Excel 5 to 2003 (MS-XLS), with the places and the number formats of an xlsx.</summary>
internal sealed class XlsReader
{
    private const string PivotCaches = "_SX_DB_CUR";
    private const string OldPivotCaches = "_SX_DB";

    private readonly ReadContext _context;
    private readonly Copies _copies = new();
    private readonly BiffPictures _pictures = new();
    private readonly BiffWorkbook _workbook;
    private readonly List<(int Offset, BiffExtras Extras)> _sheets = [];
    private readonly List<CpPart> _problems = [];

    private XlsReader(byte[] stream, ReadContext context)
    {
        _context = context;
        _workbook = new(stream, _copies, context.Options);
    }

    public static bool IsOne(Storage storage) => storage.Has("Workbook") || storage.Has("Book");

    public static IEnumerable<CpPart> Read(Storage storage, ReadContext context)
    {
        var main = storage.Has("Workbook") ? "Workbook" : "Book";
        var streams = storage.StreamNames.Where(name => !name.Equals(main, StringComparison.OrdinalIgnoreCase));
        return context
            .Guard(() => new XlsReader(storage.Read(main)!, context).ReadWorkbook(storage))
            .Concat(context.ReadEach(streams, name => ReadStream(storage, name, context)))
            .Concat(context.ReadEach(storage.Storages, inner => ReadStorage(inner.Key, inner.Value, context)));
    }

    private static IEnumerable<CpPart> ReadStream(Storage storage, string name, ReadContext context) =>
        name switch
        {
            // The properties, signatures and OLE's own notes.
            [< ' ', ..] or "_signatures" => [],
            "Book" => context.Descend("Excel 95 copy", inner =>
                new XlsReader(storage.Read(name)!, inner).ReadWorkbook(new())
            ),
            "Revision Log" => [context.Unreadable("", "The tracked changes of an old workbook are not read.")],
            "Ctls" or "User Names" => context.Descend(name, inner =>
                [inner.Text("", string.Join('\n', LooseText.In(storage.Read(name), CodePages.Default)))]
            ),
            _ => context.ReadNested(name, () => new MemoryStream(storage.Read(name)!)),
        };

    private static IEnumerable<CpPart> ReadStorage(string name, Storage storage, ReadContext context) =>
        name switch
        {
            PivotCaches or OldPivotCaches => [],
            "_VBA_PROJECT_CUR" or "_VBA_PROJECT" => [context.Unreadable("", OleReader.MacrosReason)],
            ['M', 'B', 'D', ..] or ['L', 'N', 'K', ..] => context.Descend(name, inner =>
                OleReader.Read(storage, inner)
            ),
            _ => context.Descend(name, inner => ReadFiles(storage, inner)),
        };

    /// <summary>A storage such as that of custom XML.</summary>
    private static IEnumerable<CpPart> ReadFiles(Storage storage, ReadContext context) =>
        context
            .ReadEach(storage.StreamNames, name =>
                context.ReadNested(name, () => new MemoryStream(storage.Read(name)!))
            )
            .Concat(context.ReadEach(storage.Storages, inner => ReadStorage(inner.Key, inner.Value, context)));

    private IEnumerable<CpPart> ReadWorkbook(Storage storage)
    {
        // Copies come first and are held back, as in an xlsx.
        var own = new BiffExtras("workbook", _workbook, _context);
        FindSheets(ReadExtras(0, own));
        HoldPivotCaches(storage);
        _copies.Hold([new("workbook > details", string.Join('\n', _workbook.Sheets.Values))]);

        var sheets = _context.ReadEach(_sheets, sheet =>
            Failures
                .Catch(
                    () => ToParts(new BiffCells(_workbook, _context.Budget).Read(sheet.Offset, sheet.Extras.Place)),
                    problem => _context.Unreadable(sheet.Extras.Place, problem)
                )
                .Concat(ToParts(sheet.Extras.Finish()))
        );
        var unused = _workbook
            .UnusedStrings.Chunk(10_000)
            .Select(texts => new PlacedText("unused strings", string.Join('\n', texts)));
        return sheets
            .Concat(ToParts(own.Finish().Concat(unused)))
            .Concat(_copies.Remaining().Select(text => text.ToPart(_context)))
            .Concat(_problems)
            .Concat(_pictures.Read(_context));
    }

    private IEnumerable<CpPart> ToParts(IEnumerable<PlacedText> texts) =>
        texts.Select(text => _copies.CrossOff(text).ToPart(_context));

    /// <summary>
    /// Takes the sheets that the workbook lists, and whatever follows one of them without being listed.
    /// </summary>
    private void FindSheets(int end)
    {
        foreach (var (offset, name) in _workbook.Sheets)
        {
            end = AddUnlisted(end, before: offset);
            if (offset < end)
            {
                // Sheets that share their records could take any time.
                _problems.Add(_context.Unreadable(name, "The sheet is damaged: it starts within other records."));
                continue;
            }

            end = AddSheet(offset, name);
        }

        AddUnlisted(end, before: int.MaxValue);
    }

    private int AddUnlisted(int offset, int before)
    {
        while (offset < before && _workbook.BeginsAt(offset))
        {
            offset = AddSheet(offset, $"sheet {_sheets.Count + 1}");
        }

        _copies.Hold([new("workbook > details", string.Join('\n', _workbook.StringsBetween(offset, before)))]);

        return offset;
    }

    private int AddSheet(int offset, string name)
    {
        _context.Budget.CountEntry();
        var extras = new BiffExtras(name, _workbook, _context);
        _sheets.Add((offset, extras));
        return ReadExtras(offset, extras);
    }

    /// <summary>Gives where the records ended. Damage within one of them does not cost the others their turn.</summary>
    private int ReadExtras(int offset, BiffExtras extras)
    {
        var (end, isSound) = (offset + 1, true);
        try
        {
            foreach (var (record, depth) in _workbook.Records(offset))
            {
                end = record.End;
                isSound &= TryRead(record, extras, isOwn: offset == 0 && depth == 1, isInChart: depth > 1);
            }
        }
        catch (InvalidDataException)
        {
            isSound = false;
        }

        if (!isSound)
        {
            _problems.Add(_context.Unreadable(extras.Place, "The workbook is damaged or cut short."));
        }

        _copies.Hold(extras.Copies);
        return end;
    }

    private bool TryRead(BiffRecord record, BiffExtras extras, bool isOwn, bool isInChart)
    {
        const int ModuleSheet = 0x06;
        const int MacroSheet = 0x40;
        if (record.Type == RecordType.Password)
        {
            throw new UnreadableException(Problem.Encrypted("The workbook is encrypted."));
        }

        try
        {
            if (record.Type == RecordType.Begin && record.Body.UInt16At(sizeof(ushort)) is ModuleSheet or MacroSheet)
            {
                _problems.Add(_context.Unreadable(extras.Place, OleReader.MacrosReason));
            }

            if (!(isOwn && _workbook.TryLoad(record)) && !_pictures.TryAdd(record))
            {
                extras.Add(record, isInChart);
            }

            return true;
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }

    private void HoldPivotCaches(Storage storage)
    {
        var caches = storage.Storages.GetValueOrDefault(PivotCaches)
            ?? storage.Storages.GetValueOrDefault(OldPivotCaches)
            ?? new();
        foreach (var (index, name) in caches.StreamNames.Index())
        {
            var extras = new BiffExtras($"pivot cache {index + 1}", _workbook, _context);
            try
            {
                var stream = caches.Read(name)!;
                for (var offset = 0; offset < stream.Length; )
                {
                    var record = new BiffRecord(stream, offset);
                    extras.Add(record, isInChart: false);
                    offset = record.Type == RecordType.End ? stream.Length : record.End;
                }
            }
            catch (Exception exception) when (exception is InvalidDataException or EndOfStreamException)
            {
                _problems.Add(_context.Unreadable(extras.Place, "The pivot cache is damaged."));
            }

            _copies.Hold(extras.Copies);
        }
    }
}
