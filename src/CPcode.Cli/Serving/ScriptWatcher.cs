using CPcode.Cli.Scanning;
using CPcode.Cli.Scripts;
using CPcode.Cli.Terminal;
using CPcode.Enforcement;

namespace CPcode.Cli.Serving;

/// <summary>Gives a server new rules when their files have changed. It looks each second, since mounted folders send no events.</summary>
/// <param name="paths">The scripts and their folders.</param>
/// <param name="load">Makes rules of them. It gets null where there are no scripts.</param>
internal sealed class ScriptWatcher(List<string> paths, Func<ScriptProgram?, GuardSettings> load)
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    private string _loaded = "";

    // Scripts may use others that lie outside their folders.
    private List<string> _used = [];

    public GuardSettings Load()
    {
        if (paths.Count == 0)
        {
            return load(null);
        }

        var scripts = Open();

        // It uses files that were not watched yet, and they may have changed since they were read.
        return load(Look() == _loaded ? scripts : Open());
    }

    public async Task FollowAsync(Guard guard, CancellationToken stopping)
    {
        var previous = _loaded;
        while (paths.Count > 0 && !stopping.IsCancellationRequested)
        {
            await Task.Delay(Interval, stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

            // Half of a deployment may compile, and let through what the whole would not. So the files must have come to rest.
            var present = Look();
            if (present != _loaded && present == previous)
            {
                Reload(guard);
            }

            previous = present;
        }
    }

    private static string StampOf(string path) => $"{path} {FileState.Of(new FileInfo(path))}";

    private ScriptProgram Open()
    {
        // A load that fails is not tried again before the next change.
        _loaded = Look();
        var scripts = ScriptProgram.OpenRules(paths);
        _used = [.. scripts.SourcePaths];
        return scripts;
    }

    private void Reload(Guard guard)
    {
        try
        {
            guard.Settings = Load();
            Screen.Error.Line($"Reloaded {Words.Count(guard.Settings.Redactor.Scanner.Rules.Count, "rule")}.");
        }
        catch (Exception failure)
            when (failure is UsageException or IOException or UnauthorizedAccessException or ArgumentException)
        {
            Screen.Error.Problem($"{failure.Message} The earlier rules stay.");
        }
    }

    private string Look()
    {
        try
        {
            return string.Join('\n', ScriptProgram.Expand(paths).Union(_used).Select(StampOf));
        }
        catch (Exception failure) when (failure is UsageException or IOException or UnauthorizedAccessException)
        {
            return failure.Message;
        }
    }
}
