using CPcode.Content.Ole;

namespace CPcode.Content.Mail;

/// <summary>Reads an Outlook message.</summary>
internal static class OutlookReader
{
    public static bool IsOne(Storage storage) => storage.Has("__properties_version1.0");

    public static CpMessage Read(Storage storage, ReadContext context)
    {
        _ = storage;
        return new()
        {
            Parts = [context.Unreadable("", "The file is an Outlook message (.msg), which is not supported.")],
        };
    }
}
