using System.Text;
using CPcode.Content.Office;

namespace CPcode.Content.Ole;

/// <summary>The text among the properties of a shape (MS-ODRAW).</summary>
internal sealed class ShapeText
{
    private const int EntrySize = 6;
    private const int IdMask = 0x3FFF;
    private const int HasDataFlag = 0x8000;
    private const int ArrayHeaderSize = 6;
    private const int HalfPointElements = 0xFFF0;
    private const int WordArtText = 0xC0;
    private const int PictureName = 0x105;
    private const int Name = 0x380;
    private const int Description = 0x381;
    private const int Link = 0x382;
    private const int Tooltip = 0x38D;
    private const int TableFlags = 0x39F;
    private const int NewerShape = 0x3A9;

    private readonly Dictionary<int, ReadOnlyMemory<byte>> _data = [];

    public ShapeText(OfficeRecord properties)
    {
        var data = properties.Body.From(properties.Instance * EntrySize);
        for (var i = 0; i < properties.Instance; i++)
        {
            var (key, value) = (properties.Body.UInt16At(i * EntrySize), properties.Body.Int32At((i * EntrySize) + 2));
            IsTable |= key == TableFlags && (value & 1) != 0;
            if ((key & HasDataFlag) != 0 && value > 0)
            {
                var length = (int)Math.Min(LengthOf(key & IdMask, value, data), data.Length);
                _data[key & IdMask] = data[..length];
                data = data[length..];
            }
        }
    }

    public bool IsTable { get; }

    public string WordArt => StringOf(WordArtText);

    public static bool IsIn(OfficeRecord record) => record.Type is 0xF00B or 0xF121 or 0xF122;

    public static IEnumerable<CpPart> ReadDiagrams(List<ReadOnlyMemory<byte>> diagrams, ReadContext context) =>
        context.ReadEach(diagrams, diagram => context.ReadNested("SmartArt", () => diagram.OpenStream()));

    public void AddTo(Asides asides, List<string> links, List<ReadOnlyMemory<byte>> diagrams)
    {
        asides.Add(Asides.AltText, StringOf(Description));
        asides.Add(Asides.Details, $"{StringOf(Name)}\n{StringOf(PictureName)}\n{StringOf(Tooltip)}");
        links.AddRange(StrayText.In(_data.GetValueOrDefault(Link)));

        // Newer versions of Office keep a zip of each shape. Only for SmartArt does it have text that the shape lacks.
        if (_data.TryGetValue(NewerShape, out var zip) && zip.Span.IndexOf("drs/diagrams/"u8) >= 0)
        {
            diagrams.Add(zip);
        }
    }

    /// <summary>Some writers leave the header of an array out of its length.</summary>
    private static long LengthOf(int id, int stated, ReadOnlyMemory<byte> data)
    {
        var isArray = id is 0x145 or 0x146 or 0x151 or 0x152 or (>= 0x155 and <= 0x157) or 0x197 or 0x1CF or 0x383;
        if (!isArray || data.Length < ArrayHeaderSize)
        {
            return stated;
        }

        var elementSize = data.UInt16At(4) == HalfPointElements ? 4 : data.UInt16At(4);
        return (long)data.UInt16At(0) * elementSize == stated ? (long)stated + ArrayHeaderSize : stated;
    }

    private string StringOf(int id) => Encoding.Unicode.GetString(_data.GetValueOrDefault(id).Span).TrimEnd('\0');
}
