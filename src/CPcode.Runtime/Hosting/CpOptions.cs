namespace CPcode;

/// <summary>
/// The limits, grants, clock and output of a <see cref="CpContext"/>. Any number of contexts may share one instance.
/// </summary>
public sealed class CpOptions
{
    /// <summary>
    /// The ticks that one call from the host may use: one for each function entered
    /// and each pass of a loop. 5,000 by default.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not positive.</exception>
    public long TickLimit
    {
        get;
        init => field = Argument.Positive(value, long.MaxValue, nameof(TickLimit));
    } = 5000;

    /// <summary>The ticks that each scope's initializer may use. 1,000,000 by default.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not positive.</exception>
    public long InitializerTickLimit
    {
        get;
        init => field = Argument.Positive(value, long.MaxValue, nameof(InitializerTickLimit));
    } = 1_000_000;

    /// <summary>How deep recursive calls may nest. 1,000 by default.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not positive.</exception>
    public int CallDepthLimit
    {
        get;
        init => field = Argument.Positive(value, int.MaxValue, nameof(CallDepthLimit));
    } = 1000;

    /// <summary>How deep lists and arrays may nest. 64 by default, and at most 256.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not positive, or is above 256.</exception>
    public int NestingLimit
    {
        get;
        init => field = Argument.Positive(value, ValueLimits.MaxDepth, nameof(NestingLimit));
    } = 64;

    /// <summary>
    /// Roughly how many bytes one call from the host may build, and one value may hold. 256 MiB by default.
    /// Once a context's globals hold four times as much, its calls may build nothing. No value holds more than 2 GB,
    /// whatever the limit. Many small elements take several times the memory that they count for.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not positive.</exception>
    public long SizeLimit
    {
        get;
        init => field = Argument.Positive(value, long.MaxValue, nameof(SizeLimit));
    } = 256L * 1024 * 1024;

    /// <summary>
    /// Roughly how many steps of searching, comparing, sorting, decoding and fetching one call from the host may take,
    /// since built-ins cost no ticks.
    /// A step is about one byte of a pattern's search. 2,000,000,000 by default.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not positive.</exception>
    public long WorkLimit
    {
        get;
        init => field = Argument.Positive(value, long.MaxValue, nameof(WorkLimit));
    } = 2_000_000_000;

    /// <summary>
    /// Whether an interrupted call throws <see cref="CpInterruptedException"/>, as it does by default. Otherwise it
    /// returns quietly, as on a gateway, and only <see cref="CpContext.Interruption"/> tells it from a call that found
    /// nothing.
    /// </summary>
    public bool ThrowOnInterruption { get; init; } = true;

    /// <summary>The clock behind <c>system.time</c> and the age of a fetched URL. The system's by default.</summary>
    /// <exception cref="ArgumentNullException">The value is null.</exception>
    public TimeProvider Clock
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(Clock));
    } = TimeProvider.System;

    /// <summary>
    /// Where <c>echo</c> writes, or null for standard output. The stream is neither flushed nor closed, and contexts
    /// that share it may write at once.
    /// </summary>
    /// <exception cref="ArgumentException">The stream cannot be written.</exception>
    public Stream? Output
    {
        get;
        init =>
            field = value is { CanWrite: false }
                ? throw new ArgumentException("The stream must be writable.", nameof(Output))
                : value;
    }

    /// <summary>The folder and URLs that scripts may reach. None by default.</summary>
    /// <exception cref="ArgumentNullException">The value is null.</exception>
    public CpGrants Grants
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(Grants));
    } = new();

    /// <summary>
    /// The services that <c>@host</c> functions get through
    /// <see cref="CpContext.Services"/>, or null. A scanner's threads share them.
    /// </summary>
    public IServiceProvider? Services { get; init; }
}
