using System.Runtime.InteropServices;
using CPcode.Patterns;

namespace CPcode.CompilerServices;

/// <summary>Collects parts of one str into a list, within the size budget of a call. No bytes are copied.</summary>
internal readonly struct PieceList
{
    // A longer list of places must not stay in memory for as long as the context lives.
    private const int MostKept = 4096;

    private readonly Execution _execution;
    private readonly CpString _text;

    // Half the size of the values, which matters while the list doubles.
    private readonly List<MatchSpan> _pieces;

    public PieceList(Execution execution, CpString text)
    {
        _execution = execution;
        _text = text;
        _pieces = execution.LendsStrings && text.Length <= MostKept ? execution.ScratchLists.Pieces : [];
        _pieces.Clear();
    }

    /// <summary>Adds the part between two positions, or NULL where the start is negative.</summary>
    public void Add(int start, int end)
    {
        _execution.Budget.ChargeElements(1);
        _pieces.Add(new(start, end));
    }

    public CpList Build()
    {
        if (_pieces.Count == 0)
        {
            return CpList.Empty;
        }

        var pieces = CollectionsMarshal.AsSpan(_pieces);
        var list = _execution.LendsStrings ? _execution.ScratchLists.Lend(_text, pieces) : null;
        list ??= CpList.OfPieces(_text, pieces);
        _execution.Budget.CheckSize(list.Size);
        return list;
    }
}
