using CPcode.Patterns;

namespace CPcode.CompilerServices;

/// <summary>Holds the short lists of a call that can keep none, so that a <c>validate</c> need not allocate.</summary>
internal sealed class ScratchLists
{
    private const int MostLists = 64;
    private const int MostItems = 128;

    private readonly List<CpList> _lists = [];
    private int _used;

    /// <summary>Room for a built-in to collect its matches in.</summary>
    public List<MatchSpan> Pieces { get; } = [];

    /// <summary>Takes back the lists of the last call. Their items must not hold its text in memory.</summary>
    public void Reset()
    {
        while (_used > 0)
        {
            _lists[--_used].Refill(default, []);
        }
    }

    /// <summary>Gives a list that is valid only during this call, or null if it is too long or none is left.</summary>
    public CpList? Lend(CpString text, ReadOnlySpan<MatchSpan> pieces)
    {
        if (pieces.Length > MostItems || _used == MostLists)
        {
            return null;
        }

        if (_used == _lists.Count)
        {
            _lists.Add(CpList.Wrap(new CpValue[MostItems]));
        }

        return _lists[_used++].Refill(text, pieces);
    }
}
