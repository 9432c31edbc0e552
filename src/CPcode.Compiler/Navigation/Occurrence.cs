using CPcode.Compiler.Text;

namespace CPcode.Compiler.Navigation;

internal enum NameKind
{
    Local,
    Argument,
    Global,
    Function,
    Scope,
    Builtin,
    Constant,
    HostVariable,
    SystemVariable,
}

/// <summary>What a name stands for. All its occurrences have equal keys.</summary>
/// <param name="Kind">What sort of thing it is.</param>
/// <param name="Scope">The scope that has it, or nothing for what the language provides.</param>
/// <param name="Name">In lower case, without a <c>$</c>.</param>
/// <param name="Body">For a local or an argument, where its function starts.</param>
internal readonly record struct NameKey(NameKind Kind, string Scope, string Name, int? Body = null);

/// <summary>A place where a name is written. It defines the name if it declares, assigns or configures it.</summary>
internal sealed record Occurrence(NameKey Key, SourceFile File, SourceSpan Span, bool Defines = false)
{
    public string Text => File[Span];

    /// <summary>The span without a leading <c>$</c>.</summary>
    public SourceSpan NameSpan =>
        Key.Kind is NameKind.Local or NameKind.Argument ? SourceSpan.FromBounds(Span.Start + 1, Span.End) : Span;
}
