using CPcode.Files;

namespace CPcode.CompilerServices;

public static partial class Builtins
{
    private const int DefaultUrlSeconds = 3600;

    /// <summary><c>url_open(url)</c>.</summary>
    public static CpTag? UrlOpen(Execution execution, CpString? url) => UrlOpen(execution, url, DefaultUrlSeconds);

    /// <summary><c>url_open(url, seconds)</c>.</summary>
    public static CpTag? UrlOpen(Execution execution, CpString? url, int? seconds) =>
        execution.Attempt((url, seconds), static (execution, call) =>
            call.seconds is >= 0 and var lifetime
                ? execution
                    .Handles.Open(Fetcher.FromArgument(call.url, execution.Grants))
                    .TagFor(TimeSpan.FromSeconds(lifetime))
                : throw new FileFailure(
                    FileError.InvalidArgument,
                    "The seconds to keep a URL's copy must be 0 or more."
                )
        );

    /// <summary><c>url_readall(resource)</c>.</summary>
    public static CpString? UrlReadall(Execution execution, CpTag? resource)
    {
        if (ReadUrl(execution, resource) is not { } content)
        {
            return null;
        }

        execution.Budget.Charge(content.Bytes.Length);
        return content.Bytes;
    }

    /// <summary><c>url_readlines(resource)</c>.</summary>
    public static CpList? UrlReadlines(Execution execution, CpTag? resource) =>
        ReadUrl(execution, resource) is { } content ? ReadLines(execution, content, 0) : null;

    /// <summary><c>url_needs_refresh(resource)</c>.</summary>
    public static bool? UrlNeedsRefresh(Execution execution, CpTag? resource) =>
        UseUrl(execution, resource) is { } tag ? IsStale(execution, tag) : null;

    /// <summary><c>url_flush(resource)</c>.</summary>
    public static int? UrlFlush(Execution execution, CpTag? resource)
    {
        if (UseUrl(execution, resource) is not { } tag)
        {
            return null;
        }

        tag.Handle.Flush();
        return 1;
    }

    private static OpenUrl? UseUrl(Execution execution, CpTag? resource)
    {
        var tag = resource as UrlTag;
        var handle = execution.Use<UrlHandle>(tag?.Handle ?? resource, "an open URL");
        return tag is null || handle is null ? null : new(handle, tag.Lifetime);
    }

    private static bool IsStale(Execution execution, OpenUrl tag) =>
        tag.Handle.NeedsRefresh(execution.Clock, tag.Lifetime);

    private static FileContent? ReadUrl(Execution execution, CpTag? resource)
    {
        var tag = UseUrl(execution, resource);
        if (tag is not null && IsStale(execution, tag))
        {
            var start = execution.Clock.GetTimestamp();
            execution.Attempt(tag.Handle, static (execution, handle) =>
                handle.Refresh(execution.Grants, execution.Clock, execution.Cancellation)
            );
            var shareOfTimeout = execution.Clock.GetElapsedTime(start) / execution.Grants.FetchTimeout;
            execution.Budget.Work((long)(Math.Clamp(shareOfTimeout, 0, 1) * Steps.PerSlowestFetch));
        }

        return tag?.Handle.Copy;
    }

    private sealed record OpenUrl(UrlHandle Handle, TimeSpan Lifetime);
}
