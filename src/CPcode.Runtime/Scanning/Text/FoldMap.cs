using System.Runtime.InteropServices;

namespace CPcode.Scanning;

/// <summary>
/// A character that folding replaced by the byte at a folded position, or dropped before it, with the size that it had.
/// </summary>
internal readonly record struct FoldChange(long Position, char Original, bool IsDropped, long Bytes, long Chars);

/// <summary>The changes that folding made within a window, in order.</summary>
internal sealed class FoldMap
{
    // Further dropped characters in a row only add to the size of the last, which bounds the map by the window.
    private const int MaxDroppedInRow = 32;

    private readonly List<FoldChange> _changes = [];

    public ReadOnlySpan<FoldChange> Changes => CollectionsMarshal.AsSpan(_changes);

    public void Add(FoldChange change)
    {
        var endsLongRow = _changes.Count >= MaxDroppedInRow && _changes[^MaxDroppedInRow].Position == change.Position;
        if (change.IsDropped && endsLongRow)
        {
            var last = _changes[^1];
            _changes[^1] = last with { Bytes = last.Bytes + change.Bytes, Chars = last.Chars + change.Chars };
        }
        else
        {
            _changes.Add(change);
        }
    }

    public void RemoveFirst(int count) => _changes.RemoveRange(0, count);

    public void Clear() => _changes.Clear();
}
