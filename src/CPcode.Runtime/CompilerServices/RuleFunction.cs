using System.ComponentModel;

namespace CPcode.CompilerServices;

/// <summary>
/// What a rule's <c>validate</c> or <c>run</c> needs, with all that it calls. For generated code only.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class RuleFunction
{
    /// <summary>The <c>global:</c> variables that it may read, in upper case.</summary>
    public IReadOnlyList<string> HostVariables { get; init; } = [];

    /// <summary>
    /// Whether an argument may outlive the call, and so cannot be a slice of a buffer that is reused.
    /// </summary>
    public bool KeepsArguments { get; init; }
}
