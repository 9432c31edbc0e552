using System.Text;
using SharpCompress.Archives.SevenZip;
using SharpCompress.Common;
using SharpCompress.Common.Rar;
using SharpCompress.Readers;
using SharpCompress.Readers.Rar;

namespace CPcode.Content.Archives;

/// <summary>Reads 7z and RAR in one pass, since each entry of a solid archive is unpacked from all before it.</summary>
internal sealed class SolidArchive(string format, ReadContext context)
{
    private readonly StringBuilder _names = new();
    private readonly byte[] _scratch = new byte[16 << 10];

    public static IEnumerable<CpPart> ReadSevenZip(Input input, ReadContext context)
    {
        var file = input.AsSeekable(context.Options);
        var solid = new SolidArchive("7z", context);
        return solid.WithNames(Read());

        IEnumerable<CpPart> Read()
        {
            foreach (var problem in new SevenZipHeaders(file, context).Check())
            {
                yield return context.Unreadable("", problem);
            }

            file.Position = 0;
            using var archive = SevenZipArchive.OpenArchive(file, ReaderOptions.ForExternalStream);
            using var reader = archive.ExtractAllEntries();
            foreach (var part in solid.ReadEntries(reader))
            {
                yield return part;
            }
        }
    }

    public static IEnumerable<CpPart> ReadRar(Input input, ReadContext context)
    {
        var file = input.AsSeekable(context.Options);
        var solid = new SolidArchive("RAR", context);
        return solid.WithNames(Read());

        IEnumerable<CpPart> Read()
        {
            foreach (var part in new RarHeaders(file, context).Check())
            {
                yield return part;
            }

            file.Position = 0;
            using var reader = RarReader.OpenReader(file, ReaderOptions.ForExternalStream);
            foreach (var part in solid.ReadEntries(reader))
            {
                yield return part;
            }
        }
    }

    private IEnumerable<CpPart> WithNames(IEnumerable<CpPart> parts)
    {
        foreach (var part in Failures.Catch(() => parts, problem => context.Unreadable("", problem), ProblemOf))
        {
            yield return part;
        }

        yield return context.Text("entry names", _names.ToString());
    }

    private Problem ProblemOf(Exception exception) =>
        exception switch
        {
            CryptographicException => Problem.Encrypted($"The {format} archive is encrypted."),
            MultiVolumeExtractionException => $"The {format} archive is one of several volumes.",
            _ when Unpacking.IsDamage(exception) =>
                $"The {format} archive is damaged, or packed by an unsupported method.",
            _ => UnreadableException.ProblemOf(exception),
        };

    private IEnumerable<CpPart> ReadEntries(IReader reader) =>
        context.ReadEach(Files(reader), entry => ReadEntry(reader, entry));

    private IEnumerable<IEntry> Files(IReader reader)
    {
        while (reader.MoveToNextEntry())
        {
            var entry = reader.Entry;
            _names.Append(entry.Key).Append('\n');
            if (entry is RarEntry { RedirTargetName: { } target })
            {
                _names.Append(target).Append('\n');
            }

            if (_names.Length > context.Options.BufferSizeLimit / sizeof(char))
            {
                throw Buffering.TooLarge(context.Options);
            }

            var isLink = entry is RarEntry { IsRedir: true, CompressedSize: 0 };
            if (isLink || (entry.IsDirectory && entry.Size == 0))
            {
                context.Budget.CountEntry();
                continue;
            }

            yield return entry;
        }
    }

    private IEnumerable<CpPart> ReadEntry(IReader reader, IEntry entry)
    {
        var inner = context.At(entry.Key ?? "", entry.Key);
        if (entry.IsEncrypted)
        {
            yield return inner.Unreadable("", Problem.Encrypted("The entry is encrypted."));
            yield break;
        }

        context.Budget.Require(entry.Size);
        using var unpacked = reader.OpenEntryStream();

        // The library compares the checksums of RAR, which may be of another kind. In 7z they are optional.
        var checksum = entry is RarEntry || entry.Crc == 0 ? null : (uint?)entry.Crc;
        using var content = new CheckedEntryStream(new Borrowed(unpacked), entry.Size, checksum);
        var isDrained = false;
        try
        {
            foreach (var part in inner.ReadNested("", () => new Borrowed(content)))
            {
                yield return part;
            }

            // What a reader left, as of a picture, must be unpacked too, and within the limits.
            while (content.Read(_scratch) is > 0 and var count)
            {
                context.Budget.Charge(count);
            }

            isDrained = true;
        }
        finally
        {
            // Or closing the entry would unpack the rest of it.
            if (!isDrained)
            {
                reader.Cancel();
            }
        }
    }

    private sealed class Borrowed(Stream content) : ForwardStream
    {
        protected override int ReadSome(Span<byte> buffer) => content.Read(buffer);
    }
}
