namespace CPcode.Files;

/// <summary>
/// Names that are not plain files on Windows. They are refused everywhere, so
/// that a rule does the same on every system.
/// </summary>
internal static class WindowsNames
{
    public static bool IsSpecial(string part) => part.Contains(':') || part[^1] is '.' or ' ' || IsDevice(part);

    // An extension does not help: NUL.txt is the device too.
    private static bool IsDevice(string part) =>
        part.Split('.')[0].TrimEnd(' ').ToUpperInvariant() switch
        {
            "CON" or "PRN" or "AUX" or "NUL" or "CONIN$" or "CONOUT$" => true,
            [.. "COM" or "LPT", (>= '0' and <= '9') or '¹' or '²' or '³'] => true,
            _ => false,
        };
}
