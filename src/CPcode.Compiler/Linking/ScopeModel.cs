using CPcode.Compiler.Binding;
using CPcode.Compiler.Rules;
using CPcode.Compiler.Types;

namespace CPcode.Compiler.Linking;

internal readonly record struct ParameterSignature(int Position, CpType Type);

/// <summary>
/// How generated code calls a function. It has a parameter only for the arguments that the body reads.
/// </summary>
internal sealed record FunctionSignature(
    MemberKey Key,
    string MethodName,
    EquatableArray<ParameterSignature> Parameters,
    bool TakesArgumentCount,
    CpType Result
);

/// <summary>How generated code reaches a global.</summary>
internal sealed record GlobalSignature(MemberKey Key, string FieldName, CpType Type, bool HasElementStores)
{
    /// <summary>Its value once it has one, where that is a constant str. It may serve as a pattern.</summary>
    public StrConstant? Text { get; init; }
}

/// <summary>What the whole program says about one of a scope's own functions.</summary>
/// <param name="Key">The function.</param>
/// <param name="HostParameters">The public method's parameters.</param>
/// <param name="MayKeepArguments">Whether a value that it is given can outlive the call in a global.</param>
/// <param name="ChecksDepth">Whether it recurses, or heads a call chain long enough to threaten the stack.</param>
internal sealed record FunctionTraits(
    MemberKey Key,
    EquatableArray<HostType> HostParameters,
    bool MayKeepArguments,
    bool ChecksDepth
);

/// <summary>The names that generated code uses for a scope.</summary>
/// <param name="Scope">Its CPcode name.</param>
/// <param name="ClassName">The class that users see.</param>
/// <param name="ScriptClassName">The class that holds its code.</param>
internal sealed record ScopeNames(string Scope, string ClassName, string ScriptClassName);

/// <summary>
/// All that is needed to emit one scope. It holds only the signatures that this scope uses, and compares by value,
/// so an edit elsewhere that leaves those alone leaves its output cached.
/// </summary>
internal sealed record ScopeModel
{
    public required BoundScope Scope { get; init; }

    public required ScopeNames Names { get; init; }

    /// <summary>The scopes that it names, in order of first mention.</summary>
    public required EquatableArray<ScopeNames> Dependencies { get; init; }

    public required EquatableArray<FunctionSignature> Functions { get; init; }

    public required EquatableArray<GlobalSignature> Globals { get; init; }

    public required EquatableArray<FunctionTraits> Traits { get; init; }

    public required RuleModel? Rule { get; init; }

    public required bool HasErrors { get; init; }

    public required bool InfersTypes { get; init; }
}
