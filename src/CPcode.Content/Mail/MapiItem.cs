using System.Buffers.Binary;
using System.Text;
using CPcode.Content.Ole;

namespace CPcode.Content.Mail;

/// <summary>
/// An Outlook message, recipient or attachment, from a .msg file or TNEF. It is filled first, and then read.
/// </summary>
/// <param name="owner">The message that it belongs to, whose code page it shares.</param>
/// <param name="legacy">The code page where the item tells none.</param>
internal sealed class MapiItem(MapiItem? owner, Encoding? legacy = null)
{
    public List<MapiProperty> Properties { get; } = [];

    public List<MapiItem> Recipients { get; } = [];

    public List<MapiItem> Attachments { get; } = [];

    /// <summary>Reads an attachment that is a message or an OLE object, and no plain file.</summary>
    public Func<ReadContext, IEnumerable<CpPart>>? ReadObject { get; set; }

    private ILookup<MapiId, MapiProperty> ById => field ??= Properties.ToLookup(property => property.Id);

    private Encoding CodePage =>
        field ??= CodePages.Numbered(Number(MapiId.CodePage))
            ?? CodePages.Numbered(Locales.CodePageOf(Number(MapiId.Locale)))
            ?? CodePages.Numbered(AnsiCodePageFor(Number(MapiId.InternetCodePage)))
            ?? owner?.CodePage
            ?? legacy
            ?? Encoding.UTF8;

    public IEnumerable<MapiProperty> All(MapiId id) => ById[id];

    /// <summary>0 for a number that is missing or cut short.</summary>
    public int Number(MapiId id)
    {
        var bytes = All(id).FirstOrDefault(property => property.Type == MapiProperty.Integer)?.Read();
        return BinaryPrimitives.TryReadInt32LittleEndian(bytes, out var number) ? number : 0;
    }

    /// <summary>The texts of these properties that are not empty, in the order asked for.</summary>
    public IEnumerable<string> Texts(params MapiId[] ids) =>
        ids.SelectMany(All).Where(property => property.IsText).Select(TextOf).Where(text => text.Length > 0);

    public string TextOf(MapiProperty property)
    {
        var bytes = property.Read();
        var text =
            property.Type == MapiProperty.Unicode
                ? Encoding.Unicode.GetString(bytes)
                : TextBytes.Decode(bytes, CodePage);
        return text.TrimEnd('\0');
    }

    /// <summary>Outlook stores text in Windows' code page for the script, whichever one the mail was sent in.</summary>
    private static int AnsiCodePageFor(int internet) =>
        internet switch
        {
            50220 or 50221 or 50222 or 51932 => 932,
            52936 or 54936 => 936,
            50225 or 51949 => 949,
            28592 => 1250,
            20866 or 21866 or 28595 => 1251,
            28597 => 1253,
            28599 => 1254,
            28598 or 38598 => 1255,
            28596 => 1256,
            (>= 874 and <= 950) or (>= 1250 and <= 1258) => internet,
            _ => 0,
        };
}
