namespace CPcode.Files;

/// <summary>One URL in one context, with its last good copy. Scripts hold it through a <see cref="UrlTag"/>.</summary>
internal sealed class UrlHandle(Uri url) : Handle
{
    private UrlTag? _lastTag;
    private DateTimeOffset _fetchedAt;

    public FileContent? Copy { get; private set; }

    public UrlTag TagFor(TimeSpan lifetime)
    {
        if (_lastTag?.Lifetime != lifetime)
        {
            _lastTag = new(this, lifetime);
        }

        return _lastTag;
    }

    public bool NeedsRefresh(TimeProvider clock, TimeSpan lifetime)
    {
        // A clock that was set back must not keep a copy for ever.
        var age = clock.GetUtcNow() - _fetchedAt;
        return Copy is null || age >= lifetime || age < TimeSpan.Zero;
    }

    public FileContent Refresh(CpGrants grants, TimeProvider clock, CancellationToken cancellation)
    {
        Copy = Fetcher.Fetch(url, grants, cancellation);
        _fetchedAt = clock.GetUtcNow();
        return Copy;
    }

    public void Flush() => Copy = null;
}

/// <summary>
/// What <c>url_open</c> gives. Scripts that open one URL share its handle and its
/// copy, and each keeps its own lifetime.
/// </summary>
internal sealed class UrlTag(UrlHandle handle, TimeSpan lifetime) : CpTag
{
    public UrlHandle Handle { get; } = handle;

    public TimeSpan Lifetime { get; } = lifetime;
}
