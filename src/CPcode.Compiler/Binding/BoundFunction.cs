using CPcode.Compiler.Text;

namespace CPcode.Compiler.Binding;

/// <summary>A function, or a scope's initializer, whose name is empty.</summary>
internal sealed class BoundFunction(
    MemberKey key,
    string name,
    SourceSpan span,
    BoundBlock body,
    EquatableArray<FrameSymbol> variables
)
{
    public MemberKey Key => key;

    public string Name => name;

    /// <summary>Its name in the source.</summary>
    public SourceSpan Span => span;

    public BoundBlock Body { get; } = body;

    /// <summary>Its locals and the arguments that it reads, by slot.</summary>
    public EquatableArray<FrameSymbol> Variables { get; } = variables;

    /// <summary>The arguments that it reads, by position.</summary>
    public EquatableArray<ArgumentSymbol> Arguments { get; } =
    [.. variables.OfType<ArgumentSymbol>().OrderBy(argument => argument.Position)];

    public Footprint Footprint { get; } = new(body);

    public DocComment Doc { get; init; } = DocComment.None;

    /// <summary>
    /// Whether some of its text could not be read, so that nothing is sure about its locals or its result.
    /// </summary>
    public bool HasSyntaxErrors { get; init; }

    public bool HasErrors { get; init; }

    public bool HasLargeFrame { get; } = StackUse.Of(body) > StackUse.SmallFrame;

    public bool IsInitializer => name.Length == 0;
}
