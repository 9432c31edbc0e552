namespace CPcode.Patterns;

/// <summary>
/// A set of small numbers that keeps their order and clears in constant time. Its storage may hold anything at first.
/// </summary>
internal ref struct SparseSet
{
    private readonly Span<int> _members;
    private readonly Span<int> _positions;
    private int _count;

    /// <summary>Makes an empty set for the numbers below half the length of <paramref name="storage"/>.</summary>
    public SparseSet(Span<int> storage)
    {
        _members = storage.Slice(0, storage.Length / 2);
        _positions = storage.Slice(storage.Length / 2);
    }

    public readonly int Count => _count;

    public readonly Span<int> Members => _members.Slice(0, _count);

    /// <summary>Adds a number, and says whether it is new.</summary>
    public bool Add(int value)
    {
        int position = _positions[value];
        if ((uint)position < (uint)_count && _members[position] == value)
        {
            return false;
        }

        _positions[value] = _count;
        _members[_count++] = value;
        return true;
    }

    public void Clear() => _count = 0;
}
