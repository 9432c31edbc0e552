using System.Runtime.InteropServices;
using CPcode.Files;

namespace CPcode.Indexes;

/// <summary>
/// Writes an index beside its place, and then renames it. A reader thus sees the
/// old index or the new, and never a half.
/// </summary>
internal sealed class IndexWriter
{
    private readonly List<ulong> _hashes = [];
    private readonly List<int> _firsts = [];
    private readonly List<uint> _values = [];
    private byte[] _buffer = [];

    private IndexWriter() { }

    /// <summary>Gives a section's hashes, in order, to a function that stores those which have values.</summary>
    public delegate void SectionReader(int section, EntrySorter.GroupReader store);

    /// <param name="path">The index's place.</param>
    /// <param name="keys">The keys that its hashes were made with.</param>
    /// <param name="catalog">Its catalog, whose sections are filled in here.</param>
    /// <param name="read">Its content.</param>
    /// <param name="cancellation">Leaves the old file as it is.</param>
    public static void Save(
        string path,
        IndexKeys keys,
        Catalog catalog,
        SectionReader read,
        CancellationToken cancellation
    )
    {
        var target = RequireReplaceable(path);
        AtomicFile.Write(target, file =>
        {
            var writer = new IndexWriter();
            file.Position = IndexHeader.Length;
            for (var section = 0; section < Section.Count; section++)
            {
                cancellation.ThrowIfCancellationRequested();
                read(section, writer.Add);
                catalog.Sections[section] = writer.WriteSection(file);
            }

            var catalogStart = file.Position;
            file.Write(keys.Encrypt(catalog.ToBytes()));
            file.Position = 0;
            file.Write(new IndexHeader(keys.Salt, keys.Check, catalogStart, file.Length).ToBytes());
        });
    }

    /// <summary>
    /// Refuses a place that holds anything but an index, since a slip would else
    /// destroy the very table that is indexed.
    /// </summary>
    /// <returns>The path, with its links followed.</returns>
    public static string RequireReplaceable(string path)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        var target = RealPath.Follow(Path.GetFullPath(path));
        if (!Directory.Exists(Path.GetDirectoryName(target)))
        {
            throw new CpIndexException($"There is no folder for the index '{path}'.");
        }

        var isFile = File.Exists(target) && SpecialFiles.KindOf(target) != FileKind.Special;
        return !Path.Exists(target) || (isFile && IsEmptyOrIndex(target))
            ? target
            : throw new CpIndexException($"'{path}' is there already, and is not an index. Choose another name.");
    }

    private static bool IsEmptyOrIndex(string path)
    {
        using var file = File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete);
        Span<byte> start = stackalloc byte[IndexHeader.Signature.Length];
        return IndexHeader.Signature.StartsWith(start[..RandomAccess.Read(file, start, 0)]);
    }

    private void Add(ulong hash, Span<uint> values)
    {
        _hashes.Add(hash);
        _firsts.Add(_values.Count);
        _values.AddRange(values);
    }

    private Section WriteSection(FileStream file)
    {
        var section = new Section(file.Position, _hashes.Count, _values.Count, 0, 0);
        var length = section.FilterLength + section.TableLength;
        _buffer = _buffer.Length < length ? new byte[length + (length / 8)] : _buffer;
        var bytes = _buffer.AsSpan(0, length);
        bytes.Clear();

        var words = MemoryMarshal.Cast<byte, ulong>(bytes);
        foreach (var hash in _hashes)
        {
            words[section.FilterWordOf(hash)] |= Section.FilterBitsOf(hash);
        }

        var numbers = MemoryMarshal.Cast<ulong, int>(words[(section.FilterWords + _hashes.Count)..]);
        _firsts.Add(_values.Count);
        _hashes.CopyTo(words[section.FilterWords..]);
        _firsts.CopyTo(numbers);
        _values.CopyTo(MemoryMarshal.Cast<int, uint>(numbers[_firsts.Count..]));
        file.Write(bytes);

        _hashes.Clear();
        _firsts.Clear();
        _values.Clear();
        return section with
        {
            FilterChecksum = Checksum.Of(bytes[..section.FilterLength]),
            TableChecksum = Checksum.Of(bytes[section.FilterLength..]),
        };
    }
}
