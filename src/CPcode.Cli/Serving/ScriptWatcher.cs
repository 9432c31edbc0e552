using CPcode.Cli.Indexing;
using CPcode.Cli.Scanning;
using CPcode.Cli.Scripts;
using CPcode.Enforcement;

namespace CPcode.Cli.Serving;

/// <summary>Loads a server's rules, and tells when their files have changed.</summary>
/// <param name="paths">The scripts and their folders.</param>
/// <param name="grantedFolder">Where their indexes may lie too.</param>
/// <param name="load">Makes rules of them. It gets null where there are no scripts.</param>
internal sealed class ScriptWatcher(List<string> paths, string? grantedFolder, Func<ScriptProgram?, GuardSettings> load)
{
    private string _loaded = "";
    private string _seen = "";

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

    /// <summary>Whether the files have changed since they were loaded, but not since this was last asked.</summary>
    /// <remarks>
    /// Half of a deployment may compile, and let through what the whole would not. So the files must have come to rest.
    /// </remarks>
    public bool HasSettledChange()
    {
        var previous = _seen;
        _seen = Look();
        return _seen != _loaded && _seen == previous;
    }

    private static string StampOf(string path) => $"{path} {FileState.Of(new FileInfo(path))}";

    private ScriptProgram Open()
    {
        // A load that fails is not tried again before the next change.
        _loaded = Look();
        var scripts = ScriptProgram.OpenRules(paths);
        scripts.IsReplaceable = true;
        _used = [.. scripts.SourcePaths, .. IndexPlaces.Of(scripts, grantedFolder)];
        return scripts;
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
