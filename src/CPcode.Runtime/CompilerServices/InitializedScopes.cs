using CPcode.Files;

namespace CPcode.CompilerServices;

/// <summary>
/// A context's scopes as their initializers left them, from which other contexts start without running those again.
/// </summary>
/// <remarks>
/// Values never change, and a store into a shared array copies only its path. So a table of a million rows exists
/// once, however many threads scan.
/// </remarks>
/// <param name="Scripts">A copy of each scope, by its class.</param>
/// <param name="Handles">A copy of what the initializers left open.</param>
/// <param name="Errno">The last file function's code.</param>
/// <param name="LastFileError">The last failure's words.</param>
internal sealed record InitializedScopes(
    Dictionary<Type, Script> Scripts,
    HandleTable? Handles,
    int Errno,
    string? LastFileError
);
