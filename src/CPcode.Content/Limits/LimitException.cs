namespace CPcode.Content;

/// <summary>Content lies beyond one of the limits of <see cref="CpContentOptions"/>.</summary>
internal sealed class LimitException(string what, string option)
    : UnreadableException($"{what}. {nameof(CpContentOptions)}.{option} raises the limit.");
