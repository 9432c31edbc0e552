namespace CPcode.Patterns;

/// <summary>Reads what a <see cref="PatternWriter"/> wrote.</summary>
internal sealed class PatternReader(byte[] bytes, int position = 0)
{
    public int Number() => (int)LongNumber();

    public Landmark[] Landmarks()
    {
        var sets = new ByteSet[Number()];
        for (var i = 0; i < sets.Length; i++)
        {
            sets[i] = new(LongNumber() - 1, LongNumber() - 1, LongNumber() - 1, LongNumber() - 1);
        }

        var landmarks = new Landmark[Number()];
        for (var i = 0; i < landmarks.Length; i++)
        {
            var window = new ByteSet[Landmark.Length];
            for (var offset = 0; offset < window.Length; offset++)
            {
                window[offset] = sets[Number()];
            }

            var cut = Number() - Landmark.Reach;
            landmarks[i] = new(window, cut, MinLead: Number(), MaxLead: Number(), LeadBytes: sets[Number()]);
        }

        return landmarks;
    }

    /// <summary>
    /// Passes over an automaton, since most are never needed. Gives what reads it later, or null if none was stored.
    /// </summary>
    public Func<FullDfa>? Automaton()
    {
        var size = Number();
        var start = position;
        position += size;
        return size == 0 ? null : () => new PatternReader(bytes, start).Tables();
    }

    private FullDfa Tables()
    {
        var rowLength = Number();
        var columns = Runs();
        var classOfByte = new byte[columns.Length];
        for (var value = 0; value < columns.Length; value++)
        {
            classOfByte[value] = (byte)columns[value];
        }

        return new(classOfByte, rowLength, Starts: Runs(), Targets: Runs());
    }

    private int[] Runs()
    {
        var values = new int[Number()];
        for (var index = 0; index < values.Length; )
        {
            var end = index + Number();
            var value = Number();
            for (; index < end; index++)
            {
                values[index] = value;
            }
        }

        return values;
    }

    private ulong LongNumber()
    {
        ulong value = 0;
        for (var shift = 0; ; shift += 7)
        {
            var next = bytes[position++];
            value |= (ulong)(next & 0x7F) << shift;
            if (next < 0x80)
            {
                return value;
            }
        }
    }
}
