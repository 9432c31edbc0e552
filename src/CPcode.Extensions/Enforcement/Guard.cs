using CPcode.Extensions;
using Microsoft.Extensions.Logging;

namespace CPcode.Enforcement;

/// <summary>The rules and the policy with which one request or mail is checked from its start to its end.</summary>
internal sealed record GuardSettings(CpRedactor Redactor, CpPolicy Policy, int ConcurrencyLimit)
{
    /// <summary>
    /// Differs between any two settings, so that a proxy forgets what it has kept of earlier verdicts.
    /// </summary>
    public string Tag { get; } = Guid.NewGuid().ToString("N")[..16];

    /// <summary>
    /// Whether the caller asks for the verdict itself, which then holds even where the app only observes.
    /// </summary>
    public bool IsQuestion { get; init; }

    public bool OnlyObserves => Redactor.OnlyObserves && !IsQuestion;
}

/// <summary>The one way in for all that is enforced. It keeps the sum of what is under way within the limits.</summary>
internal sealed class Guard : IDisposable
{
    public const string LogCategory = "CPcode.Decisions";

    private const int TurnsPerProcessor = 2;

    // Each turn may need processes for parsing, which count against a container's memory too.
    private const long HeapPerTurn = 256L << 20;

    private readonly Lane[] _lanes;
    private readonly Metrics? _metrics;
    private volatile GuardSettings _settings;

    public Guard(GuardSettings settings, ILoggerFactory loggers, Metrics? metrics = null)
    {
        var heapSize = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        var turns = (int)Math.Clamp(heapSize / HeapPerTurn, 1, TurnsPerProcessor * Environment.ProcessorCount);
        _lanes = Array.ConvertAll(Enum.GetValues<Workload>(), kind => new Lane(
            kind,
            kind == Workload.Quick ? int.MaxValue : turns
        ));
        (_settings, _metrics) = (settings, metrics);
        Memory = new(heapSize);
        Logger = loggers.CreateLogger(LogCategory);
        metrics?.Observe(Memory, _lanes);
    }

    /// <summary>How long a sender may be silent in the middle of a request, and so hold memory for nothing.</summary>
    public static TimeSpan LongestSilence { get; } = TimeSpan.FromSeconds(30);

    public GuardSettings Settings
    {
        get => _settings;
        set => _settings = value;
    }

    public MemoryBudget Memory { get; }

    public ILogger Logger { get; }

    public Lane LaneFor(Workload workload) => _lanes[(int)workload];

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
    /// <param name="origin">Where it came from, for the log of a server.</param>
    public Visit Begin(
        string entry,
        string target,
        GuardSettings? settings = null,
        bool isRoutine = false,
        Origin? origin = null
    )
    {
        settings ??= SettingsFor(adjust: null);
        var log = new DecisionLog(Logger, _settings.Redactor, entry, target)
        {
            IsRoutine = isRoutine,
            OnlyObserves = settings.OnlyObserves,
            Origin = origin,
            Metrics = _metrics,
        };
        return new(this, settings, log);
    }

    public void Dispose() => Array.ForEach(_lanes, lane => lane.Dispose());
}
