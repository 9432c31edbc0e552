using System.Diagnostics.Metrics;
using System.Runtime.InteropServices;
using CPcode.Cli.Terminal;
using CPcode.Enforcement;

namespace CPcode.Cli.Serving;

/// <summary>
/// Gives a server new rules when their files have changed, and new settings too on
/// SIGHUP. If they are wrong, the old ones stay.
/// </summary>
internal sealed class Reloader : IDisposable
{
    // The old tables are in the oldest generation, which a quiet server may not collect for days. Their assembly is
    // unloaded in steps, and each needs a collection.
    private const int CollectionsAfterReload = 4;

    // It polls, since mounted folders send no events.
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    private readonly Func<ServerSettings> _read;
    private readonly Counter<long> _reloads;
    private readonly PosixSignalRegistration? _hangUp;
    private volatile bool _isAsked;

    public Reloader(Func<ServerSettings> read, Meter meter)
    {
        _read = read;
        _reloads = meter.CreateCounter<long>("cpcode.reloads", "{reload}", "Reloads of the rules, by their outcome.");

        // On Windows that signal means that the console was closed.
        _hangUp = OperatingSystem.IsWindows()
            ? null
            : PosixSignalRegistration.Create(PosixSignal.SIGHUP, signal => (signal.Cancel, _isAsked) = (true, true));
        Settings = read();
    }

    public ServerSettings Settings { get; private set; }

    /// <summary>Blocks its thread until the server stops.</summary>
    public void Follow(Guard guard, CancellationToken stopping)
    {
        var collectionsDue = 0;
        while (!stopping.WaitHandle.WaitOne(Interval))
        {
            var isAsked = Interlocked.Exchange(ref _isAsked, false);
            if (isAsked || Settings.Scripts.HasSettledChange())
            {
                Report(guard, Reload(guard, rereadsSettings: isAsked));
                collectionsDue = CollectionsAfterReload;
            }

            if (collectionsDue > 0)
            {
                collectionsDue--;
                GC.Collect(GC.MaxGeneration, GCCollectionMode.Forced, blocking: false);
            }
        }
    }

    public void Dispose() => _hangUp?.Dispose();

    /// <summary>Gives why it failed, or null.</summary>
    private string? Reload(Guard guard, bool rereadsSettings)
    {
        try
        {
            var next = rereadsSettings ? _read() : Settings;
            if (next.ChangeThatNeedsRestart(Settings) is { } change)
            {
                return $"A change to {change} needs a restart.";
            }

            guard.Settings = next.Scripts.Load();
            Settings = next;
            return null;
        }
        catch (Exception failure)
            when (failure is UsageException or IOException or UnauthorizedAccessException or ArgumentException)
        {
            return failure.Message;
        }
        catch (Exception failure) when (failure.GetBaseException() is OutOfMemoryException)
        {
            return "The memory does not hold the old and the new rules at once.";
        }
    }

    private void Report(Guard guard, string? problem)
    {
        _reloads.Add(1, KeyValuePair.Create<string, object?>("cpcode.outcome", problem is null ? "loaded" : "failed"));
        if (problem is null)
        {
            Screen.Error.Line($"Reloaded {Words.Count(guard.Settings.Redactor.Scanner.Rules.Count, "rule")}.");
        }
        else
        {
            Screen.Error.Problem($"{problem} The earlier rules stay.");
        }
    }
}
