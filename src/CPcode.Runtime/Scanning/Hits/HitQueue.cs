namespace CPcode.Scanning;

/// <summary>
/// A heap of sources by the start of their next hit, and then by their number. <c>PriorityQueue</c> would have to be
/// compiled at start-up.
/// </summary>
internal sealed class HitQueue(int capacity)
{
    private readonly long[] _keys = new long[capacity];
    private int _count;

    public void Clear() => _count = 0;

    public void Add(int start, int source)
    {
        var key = ((long)start << 32) + source;
        var index = _count;
        _count++;
        for (; index > 0 && _keys[(index - 1) / 2] > key; index = (index - 1) / 2)
        {
            _keys[index] = _keys[(index - 1) / 2];
        }

        _keys[index] = key;
    }

    /// <summary>Takes the first source, if its hit starts before an index.</summary>
    public bool TryTake(int before, out int source)
    {
        if (_count == 0 || _keys[0] >> 32 >= before)
        {
            source = 0;
            return false;
        }

        source = (int)_keys[0];
        _count--;
        var key = _keys[_count];
        var index = 0;
        for (var child = 1; child < _count; child = (2 * index) + 1)
        {
            var isSiblingLess = child + 1 < _count && _keys[child + 1] < _keys[child];
            child += isSiblingLess ? 1 : 0;
            if (key < _keys[child])
            {
                break;
            }

            _keys[index] = _keys[child];
            index = child;
        }

        _keys[index] = key;
        return true;
    }
}
