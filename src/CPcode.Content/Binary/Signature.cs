namespace CPcode.Content;

/// <summary>Finds the places in a file at which some bytes stand, and what follows them fits.</summary>
/// <param name="Bytes">The bytes.</param>
/// <param name="Fits">
/// Judges up to 64 bytes after them. A program that merely knows a format holds its signature too.
/// </param>
internal record Signature(byte[] Bytes, Func<ReadOnlySpan<byte>, bool> Fits)
{
    private const int BlockSize = 64 << 10;
    private const int LongestHeader = 64;

    /// <summary>Each occurrence of any signature, in order. The stream may be moved between two of them.</summary>
    public static IEnumerable<(long Position, int Index)> FindAll(
        IReadOnlyList<Signature> signatures,
        Stream seekable,
        CancellationToken cancellation
    )
    {
        var block = new byte[Math.Min(seekable.Length, BlockSize + (2 * LongestHeader))];
        List<(long Position, int Index)> found = [];
        for (long position = 0; position < seekable.Length; position += BlockSize)
        {
            cancellation.ThrowIfCancellationRequested();
            seekable.Position = position;
            var length = seekable.ReadAtLeast(block, block.Length, throwOnEndOfStream: false);
            found.Clear();
            for (var index = 0; index < signatures.Count; index++)
            {
                for (var at = -1; (at = signatures[index].Next(block.AsSpan(0, length), at + 1)) >= 0; )
                {
                    found.Add((position + at, index));
                }
            }

            found.Sort();
            foreach (var occurrence in found)
            {
                yield return occurrence;
            }
        }
    }

    /// <summary>The next occurrence that starts within the block proper, or -1.</summary>
    private int Next(ReadOnlySpan<byte> block, int from)
    {
        while (block[from..].IndexOf(Bytes) is >= 0 and var distance && from + distance < BlockSize)
        {
            var rest = block[(from + distance + Bytes.Length)..];
            if (Fits(rest[..Math.Min(rest.Length, LongestHeader)]))
            {
                return from + distance;
            }

            from += distance + 1;
        }

        return -1;
    }
}
