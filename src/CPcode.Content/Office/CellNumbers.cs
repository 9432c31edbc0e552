using System.Globalization;

namespace CPcode.Content.Office;

internal static class CellNumbers
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    public static string ToTruthValue(string stored) => stored == "0" ? "FALSE" : "TRUE";

    /// <summary>
    /// Writes a stored number without an exponent or floating-point noise. Anything else stays as it is.
    /// </summary>
    public static string ToDigits(string stored)
    {
        if (
            !stored.AsSpan().ContainsAny('.', 'E', 'e')
            || !double.TryParse(stored, NumberStyles.Float, Invariant, out var number)
        )
        {
            return stored;
        }

        // Excel shows 15 digits, and more are noise, unless they belong to a whole number.
        var rounded = Math.Abs(number) < 1e15 ? number.ToString("G15", Invariant) : stored;
        return decimal.TryParse(rounded, NumberStyles.Float, Invariant, out var exact)
            ? exact.ToString("0.############################", Invariant)
            : stored;
    }
}
