namespace CPcode;

/// <summary>Checks that the options share.</summary>
internal static class Argument
{
    /// <summary>The value, if it lies above zero and not above <paramref name="most"/>.</summary>
    public static T Positive<T>(T value, T most, string name)
        where T : struct, IComparable<T>
    {
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(value, default, name);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(value, most, name);
        return value;
    }
}
