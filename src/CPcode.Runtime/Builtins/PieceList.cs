using CPcode.Patterns;

namespace CPcode.CompilerServices;

/// <summary>Collects parts of one str into a list, within the size budget of a call. No bytes are copied.</summary>
internal readonly struct PieceList(Budget budget, CpString text)
{
    // Half the size of the values, which matters while the list doubles.
    private readonly List<MatchSpan> _pieces = [];

    /// <summary>Adds the part between two positions, or NULL where the start is negative.</summary>
    public void Add(int start, int end)
    {
        budget.ChargeElements(1);
        _pieces.Add(new(start, end));
    }

    public CpList Build()
    {
        var values = new CpValue[_pieces.Count];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = _pieces[i] is { Start: >= 0 } piece ? text.Slice(piece.Start, piece.Length) : CpValue.Null;
        }

        CpList list = values.Length == 0 ? CpList.Empty : CpList.Wrap(values);
        budget.CheckSize(list.Size);
        return list;
    }
}
