using System.Numerics;
using System.Runtime.CompilerServices;

namespace CPcode.Scanning;

/// <summary>The positions in a window at which a hit of one pattern may start, as bits.</summary>
/// <param name="number">The pattern's number.</param>
/// <param name="marked">Is given that number with the first position, so that no one need visit the empty sets.</param>
internal sealed class StartSet(int number, List<int> marked)
{
    private ulong[] _words = [];

    // Only the words in this range can have a bit.
    private int _firstWord = int.MaxValue;
    private int _endWord;

    public bool IsEmpty => _endWord == 0;

    public void Clear()
    {
        if (!IsEmpty)
        {
            Array.Clear(_words, _firstWord, _endWord - _firstWord);
            (_firstWord, _endWord) = (int.MaxValue, 0);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int first, int last)
    {
        var firstWord = first >> 6;
        var lastWord = last >> 6;
        if (IsEmpty)
        {
            marked.Add(number);
        }

        if (lastWord >= _words.Length)
        {
            Array.Resize(ref _words, 2 * (lastWord + 1));
        }

        (_firstWord, _endWord) = (Math.Min(_firstWord, firstWord), Math.Max(_endWord, lastWord + 1));
        var bits = ulong.MaxValue << first;
        for (var word = firstWord; word < lastWord; word++)
        {
            _words[word] |= bits;
            bits = ulong.MaxValue;
        }

        _words[lastWord] |= bits & (ulong.MaxValue >> (63 - (last & 63)));
    }

    /// <summary>The first member from a position on, or <see cref="int.MaxValue"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Next(int position)
    {
        var word = position >> 6;
        var rest = word < _endWord ? _words[word] >> position : 0;
        if (rest != 0)
        {
            return position + BitOperations.TrailingZeroCount(rest);
        }

        for (word = Math.Max(word + 1, _firstWord); word < _endWord; word++)
        {
            if (_words[word] != 0)
            {
                return (word << 6) + BitOperations.TrailingZeroCount(_words[word]);
            }
        }

        return int.MaxValue;
    }
}
