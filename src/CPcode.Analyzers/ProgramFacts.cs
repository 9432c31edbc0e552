using CPcode.Compiler.Binding;
using CPcode.Compiler.Linking;
using CPcode.Compiler.Rules;
using CPcode.Compiler.Types;

namespace CPcode.Analyzers;

/// <summary>What lints need to know of the whole program.</summary>
internal sealed class ProgramFacts
{
    public ProgramFacts(LinkedProgram program)
    {
        var table = new ScopeTable(program.Scopes.Select(model => model.Scope));
        var scopes = table.InOrderOfUse().ToList();
        Calls = new CallGraph(scopes);
        Constants = new ConstantGlobals(scopes);
        HasErrors = program.Scopes.Any(model => model.HasErrors);
        Functions = Calls.Bodies.ToDictionary(function => function.Key);
        IntsUsedAsText = scopes.SelectMany(IntsInSettings).ToLookup(use => use.Source, use => use.Ints);
        foreach (var body in Calls.Bodies)
        {
            GlobalsRead.UnionWith(body.Footprint.Reads);
            body.Body.ForEachExpression(expression =>
            {
                if (expression is BoundCall call && call.Function != body.Key)
                {
                    NoteCall(call.Function, call.Operands.Length);
                }
            });
        }

        foreach (var entry in scopes.SelectMany(RuleSettings.EntryPoints))
        {
            NoteCall(entry.Key, RuleSettings.ArgumentCountOf(entry));
        }
    }

    public CallGraph Calls { get; }

    public ConstantGlobals Constants { get; }

    /// <summary>Whether some code could not be read, which may hold the very use that seems to be missing.</summary>
    public bool HasErrors { get; }

    public Dictionary<MemberKey, BoundFunction> Functions { get; }

    public HashSet<MemberKey> GlobalsRead { get; } = [];

    /// <summary>For each function that another, or the scanner, calls: the most arguments that it gets.</summary>
    public Dictionary<MemberKey, int> MostArguments { get; } = [];

    /// <summary>The ints in the lists of a rule's settings, under each global that they may have come from.</summary>
    public ILookup<MemberKey, HashSet<int>> IntsUsedAsText { get; }

    private IEnumerable<(MemberKey Source, HashSet<int> Ints)> IntsInSettings(BoundScope scope) =>
        from setting in scope.Globals
        where RuleSettings.IsSetting(setting.Name)
        let items = (Constants[setting.Key] as ListConstant)?.Items ?? []
        let ints = new HashSet<int>(items.OfType<IntConstant>().Select(number => number.Value))
        where ints.Count > 0
        from source in scope.Initializer.Footprint.Reads.Append(setting.Key)
        select (source, ints);

    private void NoteCall(MemberKey function, int count) =>
        MostArguments[function] = Math.Max(count, MostArguments.TryGetValue(function, out var most) ? most : 0);
}
