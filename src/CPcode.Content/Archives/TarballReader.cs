using System.Formats.Tar;
using System.Text;

namespace CPcode.Content.Archives;

internal static class TarballReader
{
    /// <summary>Goes by the header's checksum, since the oldest form has no signature.</summary>
    public static bool IsOne(ReadOnlySpan<byte> head)
    {
        const int HeaderSize = 512,
            SumStart = 148,
            SumEnd = 156;
        if (head.Length < HeaderSize || !head[..HeaderSize].Contains((byte)0))
        {
            return false;
        }

        var (stated, actual) = (0, 0);
        for (var i = 0; i < HeaderSize; i++)
        {
            var isInSum = i is >= SumStart and < SumEnd;
            actual += isInSum ? ' ' : head[i];
            stated = isInSum && head[i] is >= (byte)'0' and <= (byte)'7' ? (stated * 8) + head[i] - '0' : stated;
        }

        return stated == actual;
    }

    public static IEnumerable<CpPart> Read(Input input, ReadContext context)
    {
        var names = new StringBuilder();
        foreach (
            var part in context.Guard(() =>
                context.ReadEach(Files(input, names, context), entry => ReadEntry(entry, context))
            )
        )
        {
            yield return part;
        }

        yield return context.Text("entry names", names.ToString());
    }

    private static IEnumerable<CpPart> ReadEntry(TarEntry entry, ReadContext context) =>
        context
            .At(entry.Name, entry.Name)
            .ReadNested("", () =>
                new CheckedEntryStream(entry.DataStream ?? Stream.Null, entry.Length, checksum: null)
            );

    private static IEnumerable<TarEntry> Files(Input input, StringBuilder names, ReadContext context)
    {
        using var tar = new TarReader(input, leaveOpen: true);
        while (tar.GetNextEntry() is { } entry)
        {
            names.Append(entry.Name).Append('\n').Append(entry.LinkName).Append(entry.LinkName.Length > 0 ? "\n" : "");
            if (names.Length > context.Options.BufferSizeLimit / sizeof(char))
            {
                throw Buffering.TooLarge(context.Options);
            }

            if (
                entry.DataStream is not null
                || entry.EntryType is TarEntryType.RegularFile or TarEntryType.V7RegularFile
            )
            {
                yield return entry;
            }
            else
            {
                context.Budget.CountEntry();
            }
        }

        // This also takes a gzip around the archive to its checksum.
        var block = new byte[4096];
        while (input.Read(block) is > 0 and var count)
        {
            if (block.AsSpan(0, count).ContainsAnyExcept((byte)0))
            {
                throw new UnreadableException("The tar archive is damaged, or followed by other data.");
            }
        }
    }
}
