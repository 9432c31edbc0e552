namespace CPcode.Compiler.Binding;

/// <summary>What a piece of code touches by itself, leaving out what its callees do.</summary>
internal sealed class Footprint
{
    public Footprint(BoundStatement code)
    {
        code.ForEachStatement(statement => HasLoops |= statement is BoundLoop);
        code.ForEachExpression(Note);
    }

    public HashSet<MemberKey> Calls { get; } = [];

    /// <summary>The globals that it reads. Storing an element counts, since the rest of the array stays.</summary>
    public HashSet<MemberKey> Reads { get; } = [];

    /// <summary>The globals that it assigns, once for each assignment.</summary>
    public List<MemberKey> Writes { get; } = [];

    public HashSet<string> HostVariables { get; } = [];

    public bool HasLoops { get; private set; }

    public bool Builds { get; private set; }

    public bool ReadsArgumentCount { get; private set; }

    private void Note(BoundExpression expression)
    {
        Builds |= expression.Effects.HasFlag(Effects.Builds);
        switch (expression)
        {
            case BoundCall call:
                Calls.Add(call.Function);
                break;
            case BoundVariable { Symbol: GlobalSymbol global }:
                Reads.Add(global.Key);
                break;
            case BoundAssignment { Variable: GlobalSymbol global } assignment:
                Writes.Add(global.Key);
                if (!assignment.Keys.IsEmpty)
                {
                    Reads.Add(global.Key);
                }
                break;
            case BoundHostVariable host:
                HostVariables.Add(host.Name);
                break;
            case BoundArgumentCount:
                ReadsArgumentCount = true;
                break;
        }
    }
}
