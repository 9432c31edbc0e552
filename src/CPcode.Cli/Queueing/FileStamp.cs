using CPcode.Cli.Scanning;

namespace CPcode.Cli.Queueing;

/// <summary>
/// A file's size and time, by which two machines tell that they see the same file. It is empty for a missing one.
/// </summary>
/// <param name="Length">Its size in bytes.</param>
/// <param name="Changed">When it was last written, in ticks.</param>
internal readonly record struct FileStamp(long Length, long Changed)
{
    public static FileStamp Of(FileInfo file)
    {
        var state = FileState.Of(file);
        return new(state.Length, state.Changed);
    }

    public bool Matches(FileStamp other)
    {
        // Some ways to mount a share round times to a second or two.
        var isRounded = Changed % TimeSpan.TicksPerSecond == 0 || other.Changed % TimeSpan.TicksPerSecond == 0;
        var tolerance = isRounded ? 2 * TimeSpan.TicksPerSecond : 1;
        return Length == other.Length && Math.Abs(Changed - other.Changed) < tolerance;
    }
}
