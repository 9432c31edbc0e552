using CPcode.Patterns;

namespace CPcode.CompilerServices;

/// <summary>The entries of a set, taken out of the list that a script gives.</summary>
/// <param name="Texts">A copy of the expressions or keywords, joined by <c>|</c> as the set's text form is.</param>
/// <param name="Ids">The id of each.</param>
internal sealed record SetEntries(TextList Texts, CpList Ids)
{
    /// <summary>The entries, or null where one is neither a str nor <c>[str, id]</c>.</summary>
    public static SetEntries? Read(Budget budget, CpList set)
    {
        budget.Work((long)Steps.PerItem * set.Count);
        long length = 0;
        foreach (CpValue entry in set.AsSpan())
        {
            if (TextOf(entry) is not { } text)
            {
                return null;
            }

            length += text.Length + 1L;
        }

        budget.Charge(length);
        budget.ChargeElements(set.Count);
        byte[] bytes = new byte[Math.Max(0, length - 1)];
        int[] starts = new int[set.Count + 1];
        var ids = new CpValue[set.Count];
        Array.Fill(bytes, (byte)'|');
        for (int i = 0; i < set.Count; i++)
        {
            ReadOnlySpan<byte> text = TextOf(set[i])!.Value.Span;
            text.CopyTo(bytes.AsSpan(starts[i]));
            starts[i + 1] = starts[i] + text.Length + 1;
            ids[i] = set[i].AsList()?[1] ?? i;
        }

        return new SetEntries(new TextList(bytes, starts), CpList.Wrap(ids));
    }

    private static CpString? TextOf(CpValue entry) =>
        (entry.AsList() is { Count: 2 } pair ? pair[0] : entry).AsString();
}
