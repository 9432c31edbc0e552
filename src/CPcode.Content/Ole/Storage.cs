namespace CPcode.Content.Ole;

/// <summary>A folder of a <see cref="CompoundFile"/>. Names have no case, and come in order.</summary>
internal sealed class Storage
{
    private readonly SortedDictionary<string, Func<byte[]>> _streams = new(StringComparer.OrdinalIgnoreCase);
    private readonly SortedDictionary<string, Storage> _storages = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> _read = new(StringComparer.OrdinalIgnoreCase);

    public IEnumerable<string> StreamNames => _streams.Keys;

    /// <summary>The streams that no reader has asked for.</summary>
    public IEnumerable<string> UnreadStreams => _streams.Keys.Where(name => !_read.Contains(name));

    /// <summary>Whether a reader has asked for any stream, at any depth.</summary>
    public bool IsTouched => _read.Count > 0 || _storages.Values.Any(storage => storage.IsTouched);

    public IReadOnlyDictionary<string, Storage> Storages => _storages;

    public bool Has(string stream) => _streams.ContainsKey(stream);

    /// <summary>A stream's bytes, or null if there is none of that name.</summary>
    public byte[]? Read(string stream)
    {
        if (!_streams.TryGetValue(stream, out var read))
        {
            return null;
        }

        _read.Add(stream);
        return read();
    }

    public void Add(string name, Func<byte[]> read) => RequireNew(_streams.TryAdd(name, read));

    public void Add(string name, Storage storage) => RequireNew(_storages.TryAdd(name, storage));

    /// <summary>One entry would hide the other.</summary>
    private static void RequireNew(bool isNew)
    {
        if (!isNew)
        {
            throw new InvalidDataException();
        }
    }
}
