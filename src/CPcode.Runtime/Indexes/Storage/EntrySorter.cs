using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace CPcode.Indexes;

/// <summary>
/// Takes pairs of a hash and a value in any order, and gives them back sorted, a section at a time. Beyond about
/// 12 MB they wait in a temporary file, so only a 256th of an index is ever in memory.
/// </summary>
internal sealed class EntrySorter : IDisposable
{
    private const int BatchLength = 4096;

    // A section is sorted in memory, and read as one span. At 16 bytes an entry, this is 1 GiB.
    private const int MostInSection = 1 << 26;

    private readonly Pile[] _piles = [.. Enumerable.Range(0, Section.Count).Select(_ => new Pile())];
    private SafeFileHandle? _file;
    private long _fileLength;
    private ulong[] _hashes = [];
    private uint[] _values = [];
    private bool _isDisposed;

    /// <summary>Gets one hash with its values, which are sorted and distinct, and which it may change.</summary>
    public delegate void GroupReader(ulong hash, Span<uint> values);

    public void Add(ulong hash, uint value)
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        var pile = _piles[Section.Of(hash)];
        pile.Hashes.Add(hash);
        pile.Values.Add(value);
        if (pile.Hashes.Count == BatchLength)
        {
            Spill(pile);
        }
    }

    /// <summary>Reads one section's hashes, in order.</summary>
    public void Read(int section, GroupReader read)
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        var count = Load(_piles[section]);
        Array.Sort(_hashes, _values, 0, count);
        for (int first = 0, end = 0; first < count; first = end)
        {
            while (end < count && _hashes[end] == _hashes[first])
            {
                end++;
            }

            read(_hashes[first], SortedAndDistinct(_values.AsSpan(first..end)));
        }
    }

    public void Dispose()
    {
        _isDisposed = true;
        _file?.Dispose();
    }

    private static Span<uint> SortedAndDistinct(Span<uint> values)
    {
        values.Sort();
        var count = 1;
        foreach (var value in values[1..])
        {
            if (value != values[count - 1])
            {
                values[count++] = value;
            }
        }

        return values[..count];
    }

    private void Spill(Pile pile)
    {
        if (pile.Batches.Count * BatchLength >= MostInSection)
        {
            throw new CpIndexException("There is too much for one index, or too much of one value. Make several.");
        }

        _file ??= File.OpenHandle(
            Path.GetTempFileName(),
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.None,
            FileOptions.DeleteOnClose
        );
        pile.Batches.Add(_fileLength);
        Append(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(pile.Hashes)));
        Append(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(pile.Values)));
        pile.Hashes.Clear();
        pile.Values.Clear();
    }

    private void Append(ReadOnlySpan<byte> bytes)
    {
        RandomAccess.Write(_file!, bytes, _fileLength);
        _fileLength += bytes.Length;
    }

    private int Load(Pile pile)
    {
        var count = (pile.Batches.Count * BatchLength) + pile.Hashes.Count;
        if (_hashes.Length < count)
        {
            (_hashes, _values) = (new ulong[count + (count / 8)], new uint[count + (count / 8)]);
        }

        foreach (var (index, start) in pile.Batches.Index())
        {
            Fill(MemoryMarshal.AsBytes(_hashes.AsSpan(index * BatchLength, BatchLength)), start);
            Fill(
                MemoryMarshal.AsBytes(_values.AsSpan(index * BatchLength, BatchLength)),
                start + (BatchLength * sizeof(ulong))
            );
        }

        pile.Hashes.CopyTo(_hashes, count - pile.Hashes.Count);
        pile.Values.CopyTo(_values, count - pile.Values.Count);
        return count;
    }

    private void Fill(Span<byte> bytes, long start)
    {
        if (RandomAccess.Read(_file!, bytes, start) != bytes.Length)
        {
            throw new CpIndexException("The temporary file of the index was cut short.");
        }
    }

    /// <summary>
    /// One section's entries: where its full batches lie in the file, and those that have come since.
    /// </summary>
    private sealed class Pile
    {
        public List<long> Batches { get; } = [];

        public List<ulong> Hashes { get; } = [];

        public List<uint> Values { get; } = [];
    }
}
