namespace CPcode.CompilerServices;

/// <summary>Collects parts of one str into a list, within the size budget of a call. No bytes are copied.</summary>
internal readonly struct PieceList(Budget budget, CpString text)
{
    private readonly List<CpValue> _pieces = [];

    /// <summary>Adds the part between two positions, or NULL where the start is negative.</summary>
    public void Add(int start, int end)
    {
        budget.ChargeElements(1);
        _pieces.Add(start < 0 ? CpValue.Null : text.Slice(start, end - start));
    }

    public CpList Build()
    {
        CpList list = _pieces.Count == 0 ? CpList.Empty : CpList.Wrap([.. _pieces]);
        budget.CheckSize(list.Size);
        return list;
    }
}
