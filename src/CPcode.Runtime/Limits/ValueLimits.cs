namespace CPcode;

/// <summary>How values are measured, and the bounds that hold whatever the options say.</summary>
internal static class ValueLimits
{
    /// <summary>
    /// What a list element counts for. It is below the real cost, so that a limit is never reached early.
    /// </summary>
    public const int ElementSize = 8;

    /// <summary>What an array's key and value count for together.</summary>
    public const int EntrySize = 2 * ElementSize;

    /// <summary>Keeps every buffer within what .NET can allocate, and every sum of sizes within a long.</summary>
    public const int MaxSize = 2_000_000_000;

    /// <summary>Keeps the recursion in comparing, hashing and printing shallow.</summary>
    public const int MaxDepth = 256;
}
