using CPcode.Compiler.Text;
using CPcode.Compiler.Types;

namespace CPcode.Compiler.Binding;

/// <summary>Names a function or a global anywhere in the program, in lower case.</summary>
internal readonly record struct MemberKey(string Scope, string Name)
{
    public override string ToString() => $"{Scope}:{Name}";
}

internal abstract class VariableSymbol;

/// <summary>A variable that lasts for one call, and whose value inference follows through the flow.</summary>
/// <param name="slot">Its number within the function.</param>
internal abstract class FrameSymbol(int slot) : VariableSymbol
{
    public int Slot => slot;
}

internal sealed class LocalSymbol(string name, int slot, SourceSpan firstMention) : FrameSymbol(slot)
{
    public string Name => name;

    /// <summary>From its first mention to its last.</summary>
    public SourceSpan Extent { get; private set; } = firstMention;

    /// <summary>Whether the compiler made it, to hold part of a long expression.</summary>
    public bool IsTemporary { get; init; }

    public bool HasElementStores { get; set; }

    public void Mention(SourceSpan span) =>
        Extent = SourceSpan.FromBounds(Math.Min(Extent.Start, span.Start), Math.Max(Extent.End, span.End));
}

internal sealed class ArgumentSymbol(int position, int slot) : FrameSymbol(slot)
{
    /// <summary>1 for <c>$1</c>.</summary>
    public int Position => position;
}

/// <summary>
/// A use of a global of any scope. Whether another scope has it is only known when the program is linked.
/// </summary>
internal sealed class GlobalSymbol(MemberKey key) : VariableSymbol
{
    public MemberKey Key => key;
}

/// <summary>A global that its scope assigns or configures.</summary>
internal sealed class GlobalDeclaration(MemberKey key, string name)
{
    public MemberKey Key => key;

    /// <summary>As it is first spelled.</summary>
    public string Name => name;

    /// <summary>Its first assignment in the script, if it has one.</summary>
    public SourceSpan? Span { get; set; }

    public DocComment Doc { get; set; } = DocComment.None;

    public bool IsConfigured { get; init; }

    public Constant? ConfiguredValue { get; init; }

    public bool HasElementStores { get; set; }

    /// <summary>Whether code with an error gives it a value.</summary>
    public bool HasUnknownValue { get; set; }
}

/// <summary>A place where a file names another scope, and perhaps one of its members.</summary>
internal sealed record ScopeMention(
    string Scope,
    SourceSpan ScopeSpan,
    MemberKey? Member = null,
    SourceSpan MemberSpan = default,
    bool IsCall = false
);
