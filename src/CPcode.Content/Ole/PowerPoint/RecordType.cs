namespace CPcode.Content.Ole.PowerPoint;

/// <summary>The types of the records that lead to a presentation's text (MS-PPT and MS-ODRAW).</summary>
internal static class RecordType
{
    public const int Document = 0x03E8;
    public const int DocumentAtom = 0x03E9;
    public const int SlideAtom = 0x03EF;
    public const int SlideReference = 0x03F3;
    public const int Layout = 0x041E;
    public const int FontCollection = 0x07D5;
    public const int TextChars = 0x0FA0;
    public const int TextBytes = 0x0FA8;
    public const int String = 0x0FBA;
    public const int LinkAtom = 0x0FD3;
    public const int Link = 0x0FD7;
    public const int HeadersAndFooters = 0x0FD9;
    public const int SlideList = 0x0FF0;
    public const int Action = 0x0FF3;
    public const int Edit = 0x0FF5;
    public const int EmbeddedStorage = 0x1011;
    public const int BinaryTag = 0x138A;
    public const int BinaryTagData = 0x138B;
    public const int Comment = 0x2EE0;
    public const int ShapeGroup = 0xF003;
    public const int TextBox = 0xF00D;
    public const int ChildAnchor = 0xF00F;
}
