namespace CPcode.Patterns;

/// <summary>An immutable Aho-Corasick automaton for keywords that are not empty.</summary>
/// <remarks>
/// Nodes are numbered breadth first. So the children of a node are adjacent, and the shallow nodes, where a search
/// spends its time, come first. As many as fit in the given bytes have a full row of transitions; the rest list only
/// their children.
/// </remarks>
internal sealed class KeywordAutomaton
{
    public const int Root = 0;
    public const int NoKeyword = -1;
    public const int BytesPerNode = 13;

    private readonly byte[] _classOfByte;
    private readonly int _rowLength;
    private readonly int _rowCount;
    private readonly int[] _rows;
    private readonly byte[] _labels;
    private readonly int[] _firstChildren;
    private readonly int[] _fallbacks;
    private readonly int[] _firstKeywords;
    private readonly int[] _nextKeywords;

    public KeywordAutomaton(TextList keywords, bool ignoreCase, long rowBytes)
    {
        ByteClasses classes = Classify(keywords.Bytes, ignoreCase);
        _classOfByte = classes.OfByte;
        _rowLength = classes.Count;

        var spelled = new TextList(Array.ConvertAll(keywords.Bytes, value => _classOfByte[value]), keywords.Starts);
        int[] sorted = [.. Enumerable.Range(0, spelled.Count)];
        Array.Sort(sorted, (a, b) => spelled[a].SequenceCompareTo(spelled[b]));

        int nodeCount = CountNodes(spelled, sorted);
        _rowCount = (int)Math.Min(nodeCount, Math.Max(1, rowBytes / sizeof(int) / _rowLength));
        _rows = new int[_rowCount * _rowLength];
        _labels = new byte[nodeCount];
        _firstChildren = new int[nodeCount + 1];
        _fallbacks = new int[nodeCount];
        _firstKeywords = new int[nodeCount];
        _nextKeywords = new int[spelled.Count];
        AddNodes(spelled, sorted);
    }

    /// <summary>The memory that the full rows take.</summary>
    public long RowBytes => (long)sizeof(int) * _rows.Length;

    public int Next(int node, byte value)
    {
        byte label = _classOfByte[value];
        return node < _rowCount ? _rows[(node * _rowLength) + label] : Follow(node, label);
    }

    /// <summary>The longest keyword that ends at a node, or <see cref="NoKeyword"/>.</summary>
    public int FirstKeyword(int node) => _firstKeywords[node];

    /// <summary>The next keyword that ends wherever this one does, or <see cref="NoKeyword"/>.</summary>
    public int NextKeyword(int keyword) => _nextKeywords[keyword];

    /// <summary>The bytes that the automaton takes for this one.</summary>
    public static ByteSet Spellings(byte value, bool ignoreCase) =>
        ignoreCase ? ByteSet.Of(value).IgnoringCase() : ByteSet.Of(value);

    private static ByteClasses Classify(byte[] bytes, bool ignoreCase)
    {
        ByteSet used = default;
        foreach (byte value in bytes)
        {
            used |= ByteSet.Of(value);
        }

        return new ByteClasses(used.ToArray().Select(value => Spellings(value, ignoreCase)));
    }

    private static int CountNodes(TextList keywords, int[] sorted)
    {
        int count = 1;
        ReadOnlySpan<byte> previous = default;
        foreach (int index in sorted)
        {
            ReadOnlySpan<byte> keyword = keywords[index];
            int shared = 0;
            while (shared < previous.Length && previous[shared] == keyword[shared])
            {
                shared++;
            }

            count += keyword.Length - shared;
            previous = keyword;
        }

        return count;
    }

    /// <summary>
    /// Each node stands for the run of sorted keywords that start with its text,
    /// and splits that run among its children.
    /// </summary>
    private void AddNodes(TextList keywords, int[] sorted)
    {
        var runs = new Queue<(int First, int End, int Depth)>();
        runs.Enqueue((0, sorted.Length, 0));
        _firstKeywords[Root] = NoKeyword;
        int child = Root + 1;
        _firstChildren[Root] = child;
        for (int node = Root; runs.Count > 0; node++)
        {
            (int first, int end, int depth) = runs.Dequeue();
            _firstKeywords[node] = _firstKeywords[_fallbacks[node]];
            for (; first < end && keywords.LengthOf(sorted[first]) == depth; first++)
            {
                _nextKeywords[sorted[first]] = _firstKeywords[node];
                _firstKeywords[node] = sorted[first];
            }

            for (; first < end; child++)
            {
                int runStart = first;
                byte label = keywords[sorted[first]][depth];
                while (first < end && keywords[sorted[first]][depth] == label)
                {
                    first++;
                }

                _labels[child] = label;
                _fallbacks[child] = node == Root ? Root : Follow(_fallbacks[node], label);
                runs.Enqueue((runStart, first, depth + 1));
            }

            _firstChildren[node + 1] = child;
            if (node < _rowCount)
            {
                FillRow(node);
            }
        }
    }

    private void FillRow(int node)
    {
        Array.Copy(_rows, _fallbacks[node] * _rowLength, _rows, node * _rowLength, _rowLength);
        for (int child = _firstChildren[node]; child < _firstChildren[node + 1]; child++)
        {
            _rows[(node * _rowLength) + _labels[child]] = child;
        }
    }

    private int Follow(int node, byte label)
    {
        for (; node >= _rowCount; node = _fallbacks[node])
        {
            for (int child = _firstChildren[node]; child < _firstChildren[node + 1]; child++)
            {
                if (_labels[child] == label)
                {
                    return child;
                }
            }
        }

        return _rows[(node * _rowLength) + label];
    }
}
