using CPcode.Compiler.Builtins;
using CPcode.Compiler.Diagnostics;
using CPcode.Compiler.Syntax;
using CPcode.Compiler.Text;
using CPcode.Compiler.Types;

namespace CPcode.Compiler.Binding;

// Reads of variables, and assignments.
internal sealed partial class BodyBinder
{
    private readonly List<FrameSymbol> _variables = [];
    private readonly Dictionary<string, LocalSymbol> _locals = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<int, ArgumentSymbol> _arguments = [];

    public EquatableArray<FrameSymbol> Variables => [.. _variables];

    /// <summary>Makes the function take its first arguments, whether its body reads them or not.</summary>
    public void DeclareArguments(int count)
    {
        for (var position = 1; position <= count; position++)
        {
            ArgumentAt(position);
        }
    }

    private ArgumentSymbol ArgumentAt(int position) =>
        _arguments.GetOrAdd(position, () => Declare(new ArgumentSymbol(position, _variables.Count)));

    private T Declare<T>(T symbol)
        where T : FrameSymbol
    {
        _variables.Add(symbol);
        return symbol;
    }

    private LocalSymbol BindLocal(LocalSyntax syntax)
    {
        var local = _locals.GetOrAdd(syntax.Name, () =>
            Declare(new LocalSymbol(syntax.Name, _variables.Count, syntax.Span))
        );
        local.Mention(syntax.Span);
        return local;
    }

    private BoundExpression BindArgument(ArgumentSyntax syntax) =>
        isInitializer
            ? new BoundConstant(syntax.Span, Constant.Null)
            : new BoundVariable(syntax.Span, ArgumentAt(syntax.Position));

    private BoundExpression BindName(NameSyntax syntax)
    {
        if (ScopeMembers.IsHostVariable(syntax))
        {
            var known = BuiltinVariables.Host.Find(syntax.Name);
            if (known is null)
            {
                diagnostics.UnknownHostVariable(
                    syntax.NameSpan,
                    Spelling.Closest(syntax.Name, BuiltinVariables.Host.Keys)
                );
            }

            return new BoundHostVariable(syntax.Span, syntax.Name.ToUpperInvariant(), known?.Type ?? CpType.Any);
        }

        return members.FindBuiltinConstant(syntax) is { } constant
            ? new BoundConstant(syntax.Span, constant)
            : new BoundVariable(syntax.Span, members.Read(syntax, _locals.ContainsKey));
    }

    private BoundExpression BindDottedName(DottedNameSyntax syntax)
    {
        switch (Names.Key(syntax.Prefix), Names.Key(syntax.Name))
        {
            case (SyntaxFacts.FeaturePrefix, var function):
                return new BoundConstant(syntax.Span, Constant.Of(BuiltinCatalog.Find(function) is not null));
            case (SyntaxFacts.SystemPrefix, "time"):
                return new BoundSystemTime(syntax.Span);
            case (not SyntaxFacts.SystemPrefix, var member) when ForeignSyntax.InsteadOfMember(member) is { } instead:
                diagnostics.NotInLanguage(
                    SourceSpan.FromBounds(syntax.Span.Start + syntax.Prefix.Length, syntax.Span.End),
                    instead
                );
                return new BoundError(syntax.Span);
            default:
                diagnostics.UnknownBuiltinVariable(syntax.Span);
                return new BoundError(syntax.Span);
        }
    }

    private BoundExpression BindAssignment(AssignmentSyntax syntax)
    {
        var keys = new Stack<ExpressionSyntax>();
        var target = syntax.Target;
        while (target is IndexSyntax index)
        {
            keys.Push(index.Key);
            target = index.Target;
        }

        var variable = BindTarget(target, storesElement: keys.Count > 0);
        var boundKeys = keys.Select(BindExpression).ToEquatableArray();
        var value = BindExpression(syntax.Value);
        return variable is null
            ? new BoundError(syntax.Span)
            : new BoundAssignment(syntax.Span, variable, boundKeys, value);
    }

    private VariableSymbol? BindTarget(ExpressionSyntax target, bool storesElement)
    {
        if (target is LocalSyntax syntax)
        {
            var local = BindLocal(syntax);
            local.HasElementStores |= storesElement;
            return local;
        }

        if (target is NameSyntax name && members.IsOwn(name))
        {
            members.CheckNotReserved(name);
            var global = members.DeclareGlobal(name);
            global.HasElementStores |= storesElement;
            return new GlobalSymbol(global.Key);
        }

        diagnostics.InvalidTarget(
            target.Span,
            target switch
            {
                ArgumentSyntax or ArgumentCountSyntax =>
                    "Arguments are read-only: copy it to a local first, as in '$value = $1;'.",
                NameSyntax host when ScopeMembers.IsHostVariable(host) =>
                    "Only the host sets it: copy it to a variable of your own.",
                NameSyntax => "Only its own scope may: give that scope a function that sets it.",
                DottedNameSyntax => "Built-in variables are read-only.",
                _ => "Only a local, a global of this scope or an element of either can. To compare, write '=='.",
            }
        );
        return null;
    }

    private BoundError BindError(ErrorSyntax syntax)
    {
        foreach (var name in syntax.AssignedNames)
        {
            members.DeclareGlobal(name).HasUnknownValue = true;
        }

        return new BoundError(syntax.Span);
    }
}
