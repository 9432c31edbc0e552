using CPcode.Compiler.Text;
using CPcode.Compiler.Types;

namespace CPcode.Compiler.Binding;

internal sealed record DocParameter(HostType Type, string Name, string Text);

internal sealed record DocResult(HostType Type, string Text, SourceSpan Span);

/// <summary>The <c>##</c> lines above a function or a global.</summary>
internal sealed record DocComment(
    string Summary,
    EquatableArray<DocParameter> Parameters,
    DocResult? Result,
    bool IsInternal
)
{
    public static readonly DocComment None = new("", [], null, false);

    /// <summary>Whether C# implements the function.</summary>
    public bool IsHost { get; init; }

    /// <summary>What that C# returns.</summary>
    public HostType HostResult => Result?.Type ?? new HostType(HostShape.Void, IsNullable: true);
}
