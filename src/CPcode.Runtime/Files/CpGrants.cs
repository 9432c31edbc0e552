using CPcode.Files;

namespace CPcode;

/// <summary>
/// What scripts may reach beyond the data files compiled in with them, and within
/// which limits. A new instance grants nothing.
/// </summary>
public sealed class CpGrants
{
    private static readonly TimeSpan LongestTimeout = TimeSpan.FromDays(1);

    private readonly HashSet<UrlOrigin> _origins = [];

    /// <summary>
    /// The folder whose files scripts may read, with its subfolders, or null. A relative path is made absolute at once.
    /// </summary>
    /// <exception cref="ArgumentException">The path is blank or invalid.</exception>
    public string? Folder
    {
        get;
        init
        {
            if (value is not null && string.IsNullOrWhiteSpace(value))
            {
                throw new ArgumentException("The path is blank. Give null to grant no folder.", nameof(Folder));
            }

            field = value is null ? null : Path.GetFullPath(value);
        }
    }

    /// <summary>Whether scripts may also create, change and delete files in <see cref="Folder"/>.</summary>
    public bool AllowWrite { get; init; }

    /// <summary>
    /// The origins that scripts may fetch from, such as
    /// <c>https://lists.example.com:8443</c>. Scheme, host and port must all match.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// An entry is not an HTTP or HTTPS origin, or has a path, which would not narrow the grant.
    /// </exception>
    /// <exception cref="ArgumentNullException">The value is null.</exception>
    public IReadOnlyList<string> UrlOrigins
    {
        get;
        init
        {
            ArgumentNullException.ThrowIfNull(value, nameof(UrlOrigins));
            field = [.. value];
            _origins =
            [
                .. field.Select(text =>
                    UrlOrigin.Parse(text)
                    ?? throw new ArgumentException(
                        $"'{text}' is not an origin. Give http or https, a host and perhaps a port, as in https://example.com:8443.",
                        nameof(UrlOrigins)
                    )
                ),
            ];
        }
    } = [];

    /// <summary>
    /// The bytes that one file in the folder, read or written, or one decompressed body may have. 64 MiB by default,
    /// and at most 512 MiB.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not positive, or is above 512 MiB.</exception>
    public int FileSizeLimit
    {
        get;
        init => field = Argument.Positive(value, FileContent.MaxSize, nameof(FileSizeLimit));
    } = 64 * 1024 * 1024;

    /// <summary>
    /// The real time that one fetch may take, with its redirects and its body. 30
    /// seconds by default, and at most a day.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not positive, or is above a day.</exception>
    public TimeSpan FetchTimeout
    {
        get;
        init => field = Argument.Positive(value, LongestTimeout, nameof(FetchTimeout));
    } = TimeSpan.FromSeconds(30);

    /// <summary>How many files, tables and distinct URLs one context may have open. 256 by default.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not positive.</exception>
    public int HandleLimit
    {
        get;
        init => field = Argument.Positive(value, int.MaxValue, nameof(HandleLimit));
    } = 256;

    internal bool Allows(UrlOrigin origin) => _origins.Contains(origin);
}
