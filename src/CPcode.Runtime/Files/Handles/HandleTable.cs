namespace CPcode.Files;

/// <summary>The handles that one context has open, and a marked state that it can return to.</summary>
internal sealed class HandleTable(int limit)
{
    private readonly HashSet<Handle> _open = [];

    // Also those that a return to the mark has closed, so that their copies outlast a message.
    private readonly Dictionary<string, UrlHandle> _urls = [];

    // A global that came from another context holds that one's handle, and its serial leads to this one's.
    private readonly Dictionary<long, Handle> _duplicates = [];

    private (Handle Handle, int Position)[] _marked = [];
    private bool _hasChanged;

    /// <summary>
    /// Fails unless one more handle can be opened. It comes first, so that a refused open truncates nothing.
    /// </summary>
    public void RequireRoom(string subject)
    {
        if (_open.Count >= limit)
        {
            throw new FileFailure(
                FileError.TooManyHandles,
                $"{subject}: {limit} handles are open. Close some, or raise {nameof(CpGrants)}.{nameof(CpGrants.HandleLimit)}."
            );
        }
    }

    public Handle Open(Handle handle)
    {
        _hasChanged = true;
        _open.Add(handle);
        handle.Owner = this;
        return handle;
    }

    /// <summary>The one handle of that URL.</summary>
    public UrlHandle Open(Uri url)
    {
        var key = url.GetComponents(UriComponents.HttpRequestUrl, UriFormat.UriEscaped);
        if (_urls.TryGetValue(key, out var handle) && handle.Owner == this)
        {
            return handle;
        }

        RequireRoom(Fetcher.Describe(url));
        if (handle is null)
        {
            MakeRoomForUrl();
            handle = new(url);
            _urls.Add(key, handle);
        }

        Open(handle);
        return handle;
    }

    /// <summary>The open handle that a tag stands for here, or null.</summary>
    public Handle? Find(CpTag? tag)
    {
        var handle = tag is null ? null : _duplicates.GetValueOrDefault(tag.Serial) ?? tag as Handle;
        return handle?.Owner == this ? handle : null;
    }

    /// <summary>
    /// A table for another context, in which the same tags are open, each with a read position of its own.
    /// </summary>
    public HandleTable Copy()
    {
        var copy = new HandleTable(limit);
        foreach (var handle in _open)
        {
            copy._duplicates[handle.Serial] = copy.Open(handle.Duplicate());
        }

        foreach (var (key, url) in _urls.Where(entry => entry.Value.Owner == this))
        {
            copy._urls[key] = (UrlHandle)copy._duplicates[url.Serial];
        }

        return copy;
    }

    public void Close(Handle handle)
    {
        _hasChanged = true;
        _open.Remove(handle);
        handle.Owner = null;
    }

    public void Advance(ReadHandle file, int count)
    {
        _hasChanged = true;
        file.Position += count;
    }

    public void Mark()
    {
        _marked = [.. _open.Select(handle => (handle, (handle as ReadHandle)?.Position ?? 0))];
        _hasChanged = false;
    }

    public void ReturnToMark()
    {
        if (!_hasChanged)
        {
            return;
        }

        foreach (var handle in _open)
        {
            handle.Owner = null;
        }

        _open.Clear();
        foreach (var (handle, position) in _marked)
        {
            Open(handle);
            (handle as ReadHandle)?.Position = position;
        }

        _hasChanged = false;
    }

    private void MakeRoomForUrl()
    {
        if (_urls.Count >= limit)
        {
            // There is room for a handle, so at least one of these is closed.
            _urls.Remove(_urls.Where(entry => entry.Value.Owner is null).MinBy(entry => entry.Value.Serial).Key);
        }
    }
}
