using CPcode.Content.Isolation;

/// <summary>
/// A worker is the host's own program, started again with this assembly as its startup hook. So it needs no file of its
/// own, and runs wherever the host does. The runtime finds the hook by this name, outside any namespace.
/// </summary>
internal static class StartupHook
{
    /// <summary>It never returns, so the program's <c>Main</c> never runs.</summary>
    public static void Initialize() => Environment.Exit(Worker.Serve());
}
