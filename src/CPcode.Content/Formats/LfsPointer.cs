namespace CPcode.Content;

/// <summary>The few lines that Git LFS leaves in place of a file whose content it keeps elsewhere.</summary>
internal static class LfsPointer
{
    private const string Reason = "The file is only a pointer. Git LFS keeps its content elsewhere.";

    public static bool IsOne(ReadOnlySpan<byte> head) =>
        head.StartsWith("version https://git-lfs.github.com/spec/"u8) && head.IndexOf("\noid "u8) > 0;

    /// <summary>Its text is searched too, since anything could follow those lines.</summary>
    public static IEnumerable<CpPart> Read(Input input, ReadContext context) =>
        context.WithProblem(PlainText.Read(input, context), Reason);
}
