namespace CPcode;

/// <summary>What the compiler and the runtime must agree on. The runtime refuses code of any other version.</summary>
internal static class GeneratedFormat
{
    /// <summary>
    /// Raise it in a release that changes or removes anything that generated code calls or holds: a member in
    /// <c>CPcode.CompilerServices</c>, or the stored form of a pattern or a constant.
    /// </summary>
    public const int Version = 2;

    /// <summary>A pass over up to this many bytes is not counted as work.</summary>
    public const int FreeLength = 1024;
}
