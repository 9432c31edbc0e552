namespace CPcode;

/// <summary>Finds values in a text, for a rule that is written in C#. Several threads may call it at once.</summary>
/// <param name="text">
/// A stretch of the content, folded and perhaps decoded. Stretches overlap, so that no value of up to 8 KiB is cut.
/// </param>
/// <param name="found">Gets the place of each value, in any order.</param>
/// <seealso cref="CpRule.Create"/>
public delegate void CpFinder(ReadOnlySpan<char> text, ICollection<CpSpan> found);

/// <summary>Where a <see cref="CpFinder"/> found a value.</summary>
/// <param name="Start">The index of its first char.</param>
/// <param name="Length">How many chars it has, at least one.</param>
/// <param name="Confidence">From 1 to 100.</param>
public readonly record struct CpSpan(int Start, int Length, int Confidence = 100);
