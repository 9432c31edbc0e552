namespace CPcode.Content.Mail;

/// <summary>The properties of Outlook's items that are known by number (MS-OXPROPS).</summary>
internal enum MapiId
{
    None = 0,
    MessageClass = 0x001A,
    Subject = 0x0037,
    AuthorAddress = 0x0065,
    TransportHeaders = 0x007D,
    RecipientType = 0x0C15,
    SenderAddress = 0x0C1F,
    DisplayBcc = 0x0E02,
    DisplayCc = 0x0E03,
    DisplayTo = 0x0E04,
    Body = 0x1000,
    CompressedRtf = 0x1009,
    Html = 0x1013,
    DisplayName = 0x3001,
    Address = 0x3003,
    AttachmentData = 0x3701,
    ShortFileName = 0x3704,
    AttachmentMethod = 0x3705,
    FileName = 0x3707,
    MimeType = 0x370E,
    SmtpAddress = 0x39FE,
    GovernmentId = 0x3A07,
    InternetCodePage = 0x3FDE,
    Locale = 0x3FF1,
    CodePage = 0x3FFD,
    SenderSmtpAddress = 0x5D01,
    AuthorSmtpAddress = 0x5D02,
    FirstNamed = 0x8000,
}
