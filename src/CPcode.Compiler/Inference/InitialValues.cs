using CPcode.Compiler.Binding;
using CPcode.Compiler.Types;

namespace CPcode.Compiler.Inference;

/// <summary>
/// Works out whether anything can see a global before its first assignment. Where nothing can, it need not be nullable.
/// </summary>
internal static class InitialValues
{
    /// <summary>
    /// For each global of a scope, the type of what it may be seen to hold before the script assigns it.
    /// </summary>
    /// <param name="scope">The scope.</param>
    /// <param name="isExposed">Whether a cycle lets other scopes run its code before its initializer has.</param>
    public static Dictionary<MemberKey, CpType> Of(BoundScope scope, bool isExposed)
    {
        var early = isExposed ? [] : AssignedBeforeUse(scope);
        return scope.Globals.ToDictionary(
            global => global.Key,
            global =>
            {
                var unassigned = early.TryGetValue(global.Key, out var kinds) ? kinds : Kinds.Null;
                var type = global.ConfiguredValue?.Type ?? CpType.Of(unassigned);
                return global.HasUnknownValue ? type.With(Kinds.Unknown) : type;
            }
        );
    }

    private static Dictionary<MemberKey, Kinds> AssignedBeforeUse(BoundScope scope)
    {
        var functions = scope.Functions.ToDictionary(function => function.Key, function => function.Footprint);
        var early = new Dictionary<MemberKey, Kinds>();
        var (read, called) = (new HashSet<MemberKey>(), new HashSet<MemberKey>());

        // A large one does not even start where the stack is low.
        var mayHaveEnded = scope.Initializer.HasLargeFrame;
        foreach (var statement in scope.Initializer.Body.Statements)
        {
            var footprint = new Footprint(statement);
            mayHaveEnded |= footprint.HasLoops || footprint.Builds;
            read.UnionWith(footprint.Reads);
            foreach (var callee in Graph.Reach(footprint.Calls, key => functions.Find(key)?.Calls ?? [], called))
            {
                read.UnionWith(functions.Find(callee)?.Reads ?? []);
            }

            if (statement.PlainAssignment?.Variable is GlobalSymbol global && read.Add(global.Key))
            {
                early[global.Key] = mayHaveEnded ? Kinds.Interrupted : Kinds.None;
            }
        }

        return early;
    }
}
