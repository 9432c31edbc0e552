using System.Globalization;
using System.Text;
using CPcode.Content.Office;

namespace CPcode.Content.Ole.Excel;

/// <summary>
/// Holds the stream of records, and what its sheets share: strings, number formats and the code page.
/// </summary>
internal sealed class BiffWorkbook(ReadOnlyMemory<byte> stream, Copies copies, CpContentOptions options)
{
    private const int Biff8 = 0x600;

    private readonly List<string> _strings = [];
    private readonly HashSet<int> _usedStrings = [];
    private readonly Dictionary<int, NumberFormat?> _formats = [];
    private readonly List<int> _styles = [];
    private bool _countsFrom1904;

    /// <summary>Whether this is BIFF5, of Excel 5 and 95, whose strings are in a code page.</summary>
    public bool IsOld { get; private set; }

    public Encoding Encoding { get; private set; } = options.LegacyEncoding ?? CodePages.Default;

    /// <summary>The names of the sheets, by where their records start.</summary>
    public SortedDictionary<int, string> Sheets { get; } = [];

    public IEnumerable<string> UnusedStrings =>
        _strings.Where((text, index) => text.Length > 0 && !_usedStrings.Contains(index));

    public static string Digits(double number) => CellNumbers.ToDigits(number.ToString(CultureInfo.InvariantCulture));

    public bool BeginsAt(int offset) =>
        offset >= 0 && offset < stream.Length - 1 && stream.UInt16At(offset) == (int)RecordType.Begin;

    /// <summary>
    /// The strings in bytes that belong to no sheet, which a writer may leave between two or after the last.
    /// </summary>
    public List<string> StringsBetween(int start, int end)
    {
        end = Math.Min(end, stream.Length);
        return start >= 0 && start < end ? LooseText.In(stream.Span[start..end], Encoding) : [];
    }

    /// <summary>The records from a Begin to its End. Those of the charts within have a depth of more than 1.</summary>
    public IEnumerable<(BiffRecord Record, int Depth)> Records(int offset)
    {
        if (!BeginsAt(offset))
        {
            throw new InvalidDataException();
        }

        var depth = 0;
        do
        {
            var record = new BiffRecord(stream, offset);
            if (record.Type == RecordType.Begin)
            {
                depth++;
            }

            yield return (record, depth);
            if (record.Type == RecordType.End)
            {
                depth--;
            }

            offset = record.End;
        } while (depth > 0);
    }

    /// <summary>Reads a string whose length has been read. An empty one may lack even its flags.</summary>
    public string ReadText(BiffRecord record, int length) =>
        IsOld || (length == 0 && record.Left == 0)
            ? Encoding.GetString(record.Take(length))
            : record.ReadUnicode(length);

    public string ReadText(BiffRecord record) => ReadText(record, record.ReadUInt16());

    public string ReadShortText(BiffRecord record) => ReadText(record, record.ReadByte());

    /// <summary>Reads a string whose length grew from one byte to two with BIFF8.</summary>
    public string ReadGrownText(BiffRecord record) => IsOld ? ReadShortText(record) : ReadText(record);

    /// <summary>Null if the string is missing.</summary>
    public string? SharedString(int index)
    {
        _usedStrings.Add(index);
        return _strings.ElementAtOrDefault(index);
    }

    public string Show(double number, int style)
    {
        var digits = Digits(number);
        if (style >= _styles.Count || FormatOf(_styles[style]) is not { } format)
        {
            return digits;
        }

        // Caches hold the number without its format.
        copies.CrossOff(digits);
        return format.Apply(digits, _countsFrom1904);
    }

    /// <summary>Takes a record of the workbook's own, and tells whether it was one that the sheets need.</summary>
    public bool TryLoad(BiffRecord record)
    {
        switch (record.Type)
        {
            case RecordType.Begin:
                IsOld = record.ReadUInt16() < Biff8;
                break;
            case RecordType.CodePage:
                Encoding = EncodingOf(record.ReadUInt16()) ?? Encoding;
                break;
            case RecordType.Date1904:
                _countsFrom1904 = record.ReadUInt16() != 0;
                break;
            case RecordType.Format:
                _formats[record.ReadUInt16()] = new(ReadGrownText(record));
                break;
            case RecordType.Style:
                _styles.Add(record.Skip(sizeof(ushort)).ReadUInt16());
                break;
            case RecordType.Sheet:
                Sheets[record.ReadInt32()] = ReadShortText(record.Skip(sizeof(ushort)));
                break;
            case RecordType.SharedStrings:
                // The stated counts are often wrong.
                record.Skip(2 * sizeof(int));
                while (record.Left > sizeof(ushort))
                {
                    _strings.Add(ReadText(record));
                }

                break;
            default:
                return false;
        }

        return true;
    }

    private static Encoding? EncodingOf(int codePage)
    {
        const int ExcelsMacRoman = 0x8000;
        const int MacRoman = 10_000;
        return CodePagesEncodingProvider.Instance.GetEncoding(codePage == ExcelsMacRoman ? MacRoman : codePage);
    }

    private NumberFormat? FormatOf(int id)
    {
        if (!_formats.TryGetValue(id, out var format))
        {
            format = NumberFormat.BuiltIn(id);
            _formats[id] = format;
        }

        return format;
    }
}
