using CPcode.Compiler.Binding;
using CPcode.Compiler.Inference;
using CPcode.Compiler.Naming;

namespace CPcode.Compiler.Emit;

/// <summary>The C# parameters and locals of one method, and where each local is declared.</summary>
internal sealed class Frame
{
    private static readonly HashSet<string> Keywords = [.. CSharpNames.Keywords, .. CSharpNames.ContextualKeywords];

    private readonly NamePool _names = new([]);
    private readonly Code[] _variables;
    private readonly HashSet<LocalSymbol> _declaredInPlace = [];
    private readonly HashSet<BoundStatement> _declarations = [];

    public Frame(BoundFunction function, BodyTypes types)
    {
        _variables = new Code[function.Variables.Length];
        foreach (var argument in function.Arguments)
        {
            var name = function.Doc.Parameters.ElementAtOrDefault(argument.Position - 1)?.Name
                ?? $"arg{CSharpText.Int(argument.Position)}";
            _variables[argument.Slot] = new Code(
                NewName(name),
                CSharpType.For(types.ArgumentType(function.Key, argument.Position).Kinds)
            );
        }

        var locals = function.Variables.OfType<LocalSymbol>().ToList();
        foreach (var local in locals)
        {
            _variables[local.Slot] = new Code(
                NewName(local.Name),
                CSharpType.ForVariable(types[local], local.HasElementStores)
            );
        }

        ArgumentCount = new Code(NewName("argumentCount"), CSharpType.Int);

        // A callee would need the count, and a limit's exception would lose it.
        TickCounter = function is { IsInitializer: false, Footprint: { HasLoops: true, Builds: false, Calls.Count: 0 } }
            ? NewName("ticks")
            : null;

        // A local that is declared in one part would not be seen in the next.
        Parts = new FrameParts(function);
        if (Parts.IsEmpty)
        {
            function.Body.ForEachStatement(statement => FindDeclarations(statement, types));
        }

        DeclaredAtTop = [.. locals.Where(local => !_declaredInPlace.Contains(local))];
    }

    public Code ArgumentCount { get; }

    public FrameParts Parts { get; }

    /// <summary>
    /// The local in which a function with tight loops counts its ticks, or null where the context does.
    /// </summary>
    public string? TickCounter { get; }

    /// <summary>What the method calls <c>Tick</c> on.</summary>
    public string Ticker => TickCounter ?? "Execution";

    public EquatableArray<LocalSymbol> DeclaredAtTop { get; }

    public Code this[FrameSymbol variable] => _variables[variable.Slot];

    public string NewName(string wanted)
    {
        var name = CSharpNames.Camel(wanted);
        return _names.Take(Keywords.Contains(name) ? name + "_" : name);
    }

    /// <summary>Whether an assignment or a <c>foreach</c> is where its local is declared.</summary>
    public bool Declares(BoundStatement statement) => _declarations.Contains(statement);

    private void FindDeclarations(BoundStatement statement, BodyTypes types)
    {
        if (statement is BoundForeach loop && loop.Span.Contains(loop.Variable.Extent) && types.IsReached(loop))
        {
            DeclareAt(loop, loop.Variable, loop.Collection);
        }

        foreach (var inner in (statement as BoundBlock)?.Statements ?? [])
        {
            if (inner.PlainAssignment is not { Variable: LocalSymbol local } assignment)
            {
                continue;
            }

            // Every way into the block then assigns the local before anything reads it.
            var isFirstMention = assignment.Span.Start == local.Extent.Start;
            var staysInBlock = statement.Span.Contains(local.Extent);
            if (isFirstMention && staysInBlock && types.IsReached(inner))
            {
                DeclareAt(inner, local, assignment.Value);
            }
        }
    }

    private void DeclareAt(BoundStatement statement, LocalSymbol local, BoundExpression value)
    {
        var usesLocal = false;
        value.ForEachExpression(part =>
            usesLocal |= local == ((part as BoundVariable)?.Symbol ?? (part as BoundAssignment)?.Variable)
        );
        if (!usesLocal && _declaredInPlace.Add(local))
        {
            _declarations.Add(statement);
        }
    }
}
