namespace CPcode.Scanning;

/// <summary>The fields that the lexers have found in a window. Later stages only look things up in it.</summary>
internal sealed class FieldList(NameReader reader)
{
    private readonly PlacedList<Field> _fields = new();

    public FieldNames Names { get; } = new(reader);

    public ReadOnlySpan<Field> All => _fields.All;

    public void Add(in Field field) => _fields.Add(field);

    /// <summary>Makes the fields that were added ready for <see cref="Around"/>.</summary>
    public void Complete()
    {
        _fields.Sort();
        var fields = _fields.All;
        for (var index = 0; index < fields.Length; index++)
        {
            var outer = index - 1;
            while (outer >= 0 && fields[outer].End <= fields[index].Start)
            {
                outer = fields[outer].Outer;
            }

            fields[index].Outer = outer;
        }
    }

    /// <summary>The index of the first field that starts at or after a position.</summary>
    public int FirstFrom(long position) => _fields.FirstFrom(position);

    /// <summary>The index of the innermost field that holds a position, or -1.</summary>
    public int Around(long position) => Holding(position, FirstFrom(position + 1) - 1);

    /// <summary>The index of the next field outwards that holds the position too, or -1.</summary>
    public int Outside(int index, long position) => Holding(position, _fields[index].Outer);

    /// <summary>Forgets the fields that end before a position.</summary>
    public void ForgetBefore(long position)
    {
        var count = 0;
        while (count < _fields.Count && _fields[count].End < position)
        {
            count++;
        }

        _fields.RemoveFirst(count);
        Names.ReturnBefore(_fields.Count == 0 ? position : Math.Min(position, _fields[0].Start));
        Complete();
    }

    public void Clear()
    {
        _fields.Clear();
        Names.ReturnBefore(long.MaxValue);
    }

    private int Holding(long position, int index)
    {
        while (index >= 0 && _fields[index].End <= position)
        {
            index = _fields[index].Outer;
        }

        return index;
    }
}
