using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using CPcode.Files;

namespace CPcode.Indexes;

/// <summary>An open index: a table from 64-bit hashes to lists of 32-bit values. Threads share it.</summary>
/// <remarks>
/// No byte is used before its checksum has been compared. For a small index that is done when it is opened. For a
/// large one it would delay the start, so each section's table is checked when a lookup first passes its filter.
/// </remarks>
internal sealed class IndexFile
{
    public const int LargestSmallIndex = 32 << 20;

    private readonly IndexBytes _bytes;
    private readonly string _name;
    private readonly byte[] _header;
    private readonly Section[] _sections;
    private readonly bool[] _isChecked = new bool[Section.Count];

    public IndexFile(IndexBytes bytes, string name, string? key, int largestSmall = LargestSmallIndex)
    {
        var header = IndexHeader.Read(bytes, name);
        (_bytes, _name, _header) = (bytes, name, header.ToBytes());
        Keys = new(IndexKeys.Require(key, $"The index '{name}'"), header.Salt);
        if (!CryptographicOperations.FixedTimeEquals(Keys.Check, header.KeyCheck))
        {
            throw new CpIndexException($"The key is wrong: the index '{name}' was built with another.");
        }

        var catalog = bytes.Slice(header.CatalogStart, (int)(bytes.Length - header.CatalogStart));
        Catalog = Catalog.Read(Keys.Decrypt(catalog) ?? throw Damaged(name));
        _sections = Catalog.Sections;
        for (var number = 0; number < Section.Count; number++)
        {
            var section = _sections[number];
            var fits = section.Start + section.FilterLength + section.TableLength <= header.CatalogStart;
            if (!fits || Checksum.Of(bytes.Slice(section.Start, section.FilterLength)) != section.FilterChecksum)
            {
                throw Damaged(name);
            }

            if (bytes.Length <= largestSmall)
            {
                CheckedTable(number);
            }
        }
    }

    public IndexKeys Keys { get; }

    public Catalog Catalog { get; }

    /// <summary>The same for all copies of one index, and for no other.</summary>
    public string Identity => Convert.ToHexString(SHA256.HashData(_header));

    /// <param name="path">The file, as messages name it.</param>
    /// <param name="key">The user's key, or null for the one in the environment.</param>
    /// <param name="largestSmall">The size up to which it is copied and checked whole.</param>
    /// <param name="realPath">Where it lies, if the caller has followed its links and checked that place.</param>
    public static IndexFile Open(
        string path,
        string? key,
        int largestSmall = LargestSmallIndex,
        string? realPath = null
    )
    {
        try
        {
            var real = realPath ?? RealPath.Follow(Path.GetFullPath(path));
            if (Directory.Exists(real) || SpecialFiles.KindOf(real) == FileKind.Special)
            {
                throw new CpIndexException($"'{path}' is not an index, but a folder, a device or a pipe.");
            }

            return new(IndexBytes.Of(LinkFreeFiles.Open(real, toWrite: false), largestSmall), path, key, largestSmall);
        }
        catch (Exception failure) when (failure is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new CpIndexException($"There is no index '{path}'.", failure);
        }
        catch (Exception failure)
            when (failure is UnauthorizedAccessException or (IOException and not CpIndexException))
        {
            throw new CpIndexException($"The index '{path}' cannot be read. {failure.Message}", failure);
        }
    }

    public static CpIndexException Damaged(string name, string sign = "a checksum is wrong") =>
        new($"The index '{name}' is damaged: {sign}. Copy or build it again.");

    /// <summary>Call it before a round of lookups.</summary>
    public void RequireUnchanged()
    {
        if (_bytes.IsOverwritten(_header))
        {
            throw new CpIndexException(
                $"The index '{_name}' was written over while it was in use. Copy a new one beside it, and rename that."
            );
        }
    }

    /// <summary>False for nearly all hashes that the index lacks, and for none that it has.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayHave(ulong hash)
    {
        ref readonly var section = ref _sections[Section.Of(hash)];
        var word = _bytes.Slice(section.Start + (section.FilterWordOf(hash) * sizeof(ulong)), sizeof(ulong));
        return (Section.FilterBitsOf(hash) & ~MemoryMarshal.Read<ulong>(word)) == 0;
    }

    /// <summary>The sorted values of a hash, or none.</summary>
    /// <exception cref="CpIndexException">Its section is damaged.</exception>
    public ReadOnlySpan<uint> ValuesOf(ulong hash)
    {
        var table = CheckedTable(Section.Of(hash));
        var count = _sections[Section.Of(hash)].Hashes;
        var position = MemoryMarshal.Cast<byte, ulong>(table)[..count].BinarySearch(hash);
        var firsts = MemoryMarshal.Cast<byte, int>(table[(count * sizeof(ulong))..]);
        var values = MemoryMarshal.Cast<int, uint>(firsts[(count + 1)..]);
        return position < 0 ? [] : values[firsts[position]..firsts[position + 1]];
    }

    private ReadOnlySpan<byte> CheckedTable(int number)
    {
        ref readonly var section = ref _sections[number];
        var table = _bytes.Slice(section.Start + section.FilterLength, section.TableLength);

        // Threads that come at once each check it, to the same end.
        if (!_isChecked[number])
        {
            _isChecked[number] = Checksum.Of(table) == section.TableChecksum ? true : throw Damaged(_name);
        }

        return table;
    }
}
