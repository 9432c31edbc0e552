namespace CPcode.Content.Mail;

/// <summary>Reads Outlook's TNEF.</summary>
internal static class TnefAttachments
{
    public static bool IsOne(ReadOnlySpan<byte> head) => head is [0x78, 0x9F, 0x3E, 0x22, ..];

    public static IEnumerable<CpPart> Read(Input input, ReadContext context)
    {
        _ = input;
        return [context.Unreadable("", "The file is Outlook's TNEF (winmail.dat), which is not supported.")];
    }
}
