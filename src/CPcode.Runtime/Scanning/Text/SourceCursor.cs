using System.Text;

namespace CPcode.Scanning;

/// <summary>
/// Walks forward through a window's folded text and its changes together, and so
/// knows where it is in the text as it came.
/// </summary>
internal struct SourceCursor(OffsetUnit unit)
{
    private SourcePosition _source = new(unit);
    private long _position;
    private int _changesPassed;

    public readonly SourcePosition Source => _source;

    /// <summary>Moves to just before the character at an index, past what was dropped there.</summary>
    public void MoveToStart(TextWindow window, int index, StringBuilder? passed = null) =>
        Move(window, index, passesDropped: true, passed);

    /// <summary>Moves to just after the character before an index.</summary>
    public void MoveToEnd(TextWindow window, int index, StringBuilder? passed) =>
        Move(window, index, passesDropped: false, passed);

    /// <summary>Whether folding changed nothing from here up to an index.</summary>
    public readonly bool IsUnchangedBefore(TextWindow window, int index) =>
        _changesPassed == window.Changes.Length || window.Changes[_changesPassed].Position >= window.Origin + index;

    public void RemovePassedChanges(FoldMap map)
    {
        map.RemoveFirst(_changesPassed);
        _changesPassed = 0;
    }

    private void Move(TextWindow window, int index, bool passesDropped, StringBuilder? passed)
    {
        var target = window.Origin + index;
        foreach (var change in window.Changes[_changesPassed..])
        {
            var limit = passesDropped && change.IsDropped ? target + 1 : target;
            if (change.Position >= limit)
            {
                break;
            }

            PassUnchanged(window, change.Position, passed);
            _source.Pass(change);
            passed?.Append(change.Original);
            _position += change.IsDropped ? 0 : 1;
            _changesPassed++;
        }

        PassUnchanged(window, target, passed);
    }

    private void PassUnchanged(TextWindow window, long end, StringBuilder? passed)
    {
        if (end > _position)
        {
            var text = window.Text[(int)(_position - window.Origin)..(int)(end - window.Origin)];
            _source.Pass(text);
            passed?.Append(Encoding.UTF8.GetString(text));
            _position = end;
        }
    }
}
