namespace CPcode.Content;

/// <summary>Content lies beyond one of the limits of <see cref="CpContentOptions"/>.</summary>
internal sealed class LimitException(string what, string option)
    : UnreadableException(Problem.OfLimit($"{what}. {nameof(CpContentOptions)}.{option} raises the limit."))
{
    public static LimitException OfTime(string what, CpContentOptions options) =>
        new(
            FormattableString.Invariant($"The {what} was not read within {options.TimeLimit.TotalSeconds} s"),
            nameof(options.TimeLimit)
        );
}
