namespace CPcode.Content.Ole;

/// <summary>The numbers by which Windows names a language and its country.</summary>
internal static class Locales
{
    /// <summary>
    /// The ANSI code page, or 0 for the Western and the unknown. Chinese, Serbian and Bosnian have two scripts.
    /// </summary>
    public static int CodePageOf(int locale) =>
        (locale & 0x3FF) switch
        {
            0x01 or 0x20 or 0x29 => 1256,
            0x02 or 0x19 or 0x22 or 0x23 or 0x2F => 1251,
            0x04 => locale is 0x0804 or 0x1004 ? 936 : 950,
            0x05 or 0x0E or 0x15 or 0x18 or 0x1B or 0x1C or 0x24 => 1250,
            0x1A => locale is 0x0C1A or 0x1C1A or 0x201A ? 1251 : 1250,
            0x08 => 1253,
            0x0D => 1255,
            0x11 => 932,
            0x12 => 949,
            0x1E => 874,
            0x1F => 1254,
            0x25 or 0x26 or 0x27 => 1257,
            0x2A => 1258,
            _ => 0,
        };
}
