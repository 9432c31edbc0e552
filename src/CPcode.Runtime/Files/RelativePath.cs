using System.Text.Unicode;

namespace CPcode.Files;

/// <summary>The names that scripts give to files. They mean the same on every system.</summary>
internal static class RelativePath
{
    private const int MaxLength = 4096;

    /// <summary>The text of a script's argument, if it can be a name at all.</summary>
    public static string FromArgument(CpString? name) =>
        name is { Length: > 0 and <= MaxLength } text
        && Utf8.IsValid(text.Span)
        && !text.Span.ContainsAnyInRange((byte)0, (byte)0x1F)
            ? text.ToString()
            : throw new FileFailure(
                FileError.InvalidArgument,
                $"A file's name must be 1 to {MaxLength} bytes of UTF-8, without control characters."
            );

    public static bool IsAbsolute(string name) =>
        name is ['/' or '\\', ..] || (name is [var drive, ':', ..] && char.IsAsciiLetter(drive));

    /// <summary>
    /// The path with forward slashes and without <c>.</c> and <c>..</c>, or null if it climbs above its start.
    /// </summary>
    public static string? Resolve(string name)
    {
        var parts = new List<string>();
        foreach (var part in name.Split(['/', '\\'], StringSplitOptions.RemoveEmptyEntries))
        {
            if (part == "..")
            {
                if (parts.Count == 0)
                {
                    return null;
                }

                parts.RemoveAt(parts.Count - 1);
            }
            else if (part != ".")
            {
                parts.Add(part);
            }
        }

        return string.Join('/', parts);
    }
}
