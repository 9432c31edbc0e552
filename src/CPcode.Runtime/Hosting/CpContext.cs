using CPcode.CompilerServices;

namespace CPcode;

/// <summary>
/// Where scripts run: it holds their globals, their options and the host's
/// variables. Scopes in one context see each other.
/// A context is cheap, serves one thread at a time, and shares nothing that changes with another.
/// </summary>
public sealed class CpContext
{
    /// <summary>Makes a context with the default options.</summary>
    public CpContext()
        : this(new CpOptions()) { }

    /// <summary>Makes a context with the given options.</summary>
    /// <exception cref="ArgumentNullException"><paramref name="options"/> is null.</exception>
    public CpContext(CpOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        Options = options;
        Execution = new Execution(this);
    }

    /// <summary>The limits, grants, clock and output.</summary>
    public CpOptions Options { get; }

    /// <summary>The host's services, for the C# behind <c>@host</c> functions.</summary>
    /// <exception cref="InvalidOperationException"><see cref="CpOptions.Services"/> is not set.</exception>
    public IServiceProvider Services =>
        Options.Services
        ?? throw new InvalidOperationException("This context has no services. Set CpOptions.Services.");

    /// <summary>Interrupts calls once it is canceled. Set it between calls.</summary>
    public CancellationToken CancellationToken
    {
        get => Execution.Cancellation;
        set => Execution.Cancellation = value;
    }

    /// <summary>What scripts read as <c>global:NAME</c>.</summary>
    public CpHostVariables HostVariables => field ??= new();

    /// <summary>The ticks that the last call used.</summary>
    public long TicksUsed => Execution.TicksUsed;

    /// <summary>Why and where the last call was first interrupted, or null if it ran to its end.</summary>
    public CpInterruption? Interruption => Execution.Interruption;

    /// <summary>What the last call said about the message.</summary>
    public CpVerdict Verdict => Execution.Verdict;

    /// <summary>
    /// Why a file, table or URL function last failed, in words, or null if none
    /// has. A later success leaves it as it is.
    /// </summary>
    public string? LastFileError => Execution.LastFileError;

    internal Execution Execution { get; }
}
