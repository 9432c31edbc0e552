namespace CPcode.CompilerServices;

/// <summary>
/// The replacement of <c>sed</c>, in which a backslash and a digit is a group and two backslashes are one.
/// </summary>
internal static class Replacement
{
    /// <summary>The highest group that a replacement names, or 0. Groups above it need not be captured.</summary>
    public static int HighestGroup(ReadOnlySpan<byte> replacement)
    {
        int highest = 0;
        while (!replacement.IsEmpty)
        {
            ReadPart(ref replacement, out int? group);
            highest = Math.Max(highest, group ?? 0);
        }

        return highest;
    }

    /// <summary>
    /// Appends the replacement for one match, whose groups' starts and ends in the text are <paramref name="bounds"/>.
    /// </summary>
    public static void Expand(
        ReadOnlySpan<byte> replacement,
        ReadOnlySpan<byte> text,
        scoped ReadOnlySpan<int> bounds,
        ref TextBuilder result
    )
    {
        while (!replacement.IsEmpty)
        {
            result.AppendBytes(ReadPart(ref replacement, out int? group));
            if (2 * group is { } slot && slot < bounds.Length && bounds[slot] >= 0)
            {
                result.AppendBytes(text[bounds[slot]..bounds[slot + 1]]);
            }
        }
    }

    /// <summary>Takes literal bytes off the front, and the group that follows them if one does.</summary>
    private static ReadOnlySpan<byte> ReadPart(scoped ref ReadOnlySpan<byte> rest, out int? group)
    {
        ReadOnlySpan<byte> part = rest;
        int backslash = part[..^1].IndexOf((byte)'\\');
        if (backslash < 0)
        {
            group = null;
            rest = default;
            return part;
        }

        byte escaped = part[backslash + 1];
        group = char.IsAsciiDigit((char)escaped) ? escaped - '0' : null;
        rest = part[(backslash + 2)..];
        if (group is not null)
        {
            return part[..backslash];
        }

        // Two backslashes are one, and before anything else a backslash stays.
        return escaped == '\\' ? part[..(backslash + 1)] : part[..(backslash + 2)];
    }
}
