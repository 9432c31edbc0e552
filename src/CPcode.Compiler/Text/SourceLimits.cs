namespace CPcode.Compiler.Text;

/// <summary>What one script may hold. A later release may raise these, but never lower them.</summary>
internal static class SourceLimits
{
    public const int NameLength = 128;

    public const int Nesting = 100;

    /// <summary>Of one function. Inference keeps a fact about each at every branch.</summary>
    public const int Variables = 2_000;

    // .NET does not load a class of more than 65,535 methods. A function makes up to two, and a global one.
    public const int Functions = 10_000;
    public const int Globals = 40_000;
}
