namespace CPcode.Content;

/// <summary>How far a file has expanded, over all its messages.</summary>
/// <param name="size">The file's size, or as much of it as has come so far.</param>
internal sealed class FileExpansion(Func<long> size)
{
    public long Size => size();

    public long Expanded { get; set; }
}
