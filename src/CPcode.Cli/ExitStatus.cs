namespace CPcode.Cli;

internal enum ExitStatus
{
    Clean = 0,

    /// <summary>Findings, failed examples, or errors from <c>check</c>.</summary>
    Found = 1,

    /// <summary>Wrong usage, rules that do not compile, or output that cannot be written.</summary>
    Usage = 2,

    /// <summary>Nothing was found but not everything was checked, or <c>redact</c> wrote nothing.</summary>
    Incomplete = 3,

    /// <summary>What shells report for Ctrl+C.</summary>
    Canceled = 130,

    /// <summary>What shells report for SIGTERM.</summary>
    Terminated = 143,
}

/// <summary>Ends a command with a message and <see cref="ExitStatus.Usage"/>.</summary>
internal sealed class UsageException(string message) : Exception(message);
