using Microsoft.Extensions.Logging;

namespace CPcode.Enforcement;

/// <summary>The rules and the policy with which one request or mail is checked from its start to its end.</summary>
internal sealed record GuardSettings(CpRedactor Redactor, CpPolicy Policy, int ConcurrencyLimit)
{
    /// <summary>Differs between any two settings, so that a proxy forgets what it has kept of earlier verdicts.</summary>
    public string Tag { get; } = Guid.NewGuid().ToString("N")[..16];

    /// <summary>Whether the caller asks for the verdict itself, which then holds even where the app only observes.</summary>
    public bool IsQuestion { get; init; }

    public bool OnlyObserves => Redactor.OnlyObserves && !IsQuestion;
}

/// <summary>The one way in for all that is enforced. It keeps the sum of what is under way within the limits.</summary>
internal sealed class Guard(GuardSettings settings, ILoggerFactory loggers) : IDisposable
{
    public const string LogCategory = "CPcode.Decisions";

    private const long LeastHeldBytes = 1L << 30;
    private const int ChecksPerProcessor = 2;

    private volatile GuardSettings _settings = settings;
    private int _visits;
    private long _heldBytes;

    public GuardSettings Settings
    {
        get => _settings;
        set => _settings = value;
    }

    /// <summary>One for each check that may take long, or start a process.</summary>
    public SemaphoreSlim Turns { get; } = new(ChecksPerProcessor * Environment.ProcessorCount);

    public ILogger Logger { get; } = loggers.CreateLogger(LogCategory);

    /// <summary>The settings of this moment, with a change to their policy.</summary>
    /// <exception cref="ArgumentException">The changed policy does not fit the rules.</exception>
    public GuardSettings SettingsFor(Action<CpPolicy>? adjust)
    {
        var settings = _settings;
        if (adjust is not null)
        {
            settings = settings with { Policy = settings.Policy.Copy() };
            adjust(settings.Policy);
            settings.Policy.Check(settings.Redactor.Registered);
        }

        return settings.Policy.ChangesNothing
            ? settings
            : settings with
            {
                Redactor = settings.Redactor.For(settings.Policy),
            };
    }

    /// <param name="entry">The kind of content, for the log.</param>
    /// <param name="target">Where it goes or what it is called, for the log.</param>
    /// <param name="settings">What <see cref="SettingsFor"/> gave, or null for the app's own.</param>
    /// <param name="isRoutine">Whether clean content is only worth a debug entry.</param>
    /// <exception cref="RefusalException">Too much is under way.</exception>
    public Visit Begin(string entry, string target, GuardSettings? settings = null, bool isRoutine = false)
    {
        settings ??= SettingsFor(adjust: null);
        var log = new DecisionLog(Logger, _settings.Redactor, entry, target)
        {
            IsRoutine = isRoutine,
            OnlyObserves = settings.OnlyObserves,
        };
        var visit = new Visit(this, settings, log);
        if (Interlocked.Increment(ref _visits) > settings.ConcurrencyLimit && !log.OnlyObserves)
        {
            visit.Dispose();
            throw visit.Refuse(Refusal.Busy);
        }

        return visit;
    }

    /// <summary>Counts bytes as held until the visit ends, and tells whether there was room for them.</summary>
    public bool Hold(int bytes) =>
        Interlocked.Add(ref _heldBytes, bytes) <= LeastHeldBytes + _settings.Policy.SizeLimit;

    public void End(long heldBytes)
    {
        Interlocked.Add(ref _heldBytes, -heldBytes);
        Interlocked.Decrement(ref _visits);
    }

    public void Dispose() => Turns.Dispose();
}
