using CPcode.Compiler.Binding;
using CPcode.Compiler.Types;

namespace CPcode.Compiler.Inference;

/// <summary>
/// Chooses the types in which the host passes arguments: from tags, or else from how the arguments are used.
/// </summary>
internal sealed class HostParameters
{
    // Beyond this many, a list of numbered parameters helps nobody.
    private const int MostParameters = 16;

    private readonly Dictionary<(MemberKey Function, int Position), ArgumentUse> _uses = [];

    public HostParameters(IEnumerable<BoundFunction> functions)
    {
        foreach (var function in functions)
        {
            foreach (var (position, use) in ArgumentUse.In(function))
            {
                _uses[(function.Key, position)] = use;
                if (position <= function.Doc.Parameters.Length)
                {
                    use.Declare(function.Doc.Parameters[position - 1].Type);
                }
            }
        }

        foreach (var cycle in Graph.Components(_uses.Values, Callees))
        {
            // Arguments that are passed round a recursion are one and the same, so each learns from all.
            cycle.SelectMany(Callees).ToList().ForEach(cycle[0].Absorb);
            cycle.ForEach(use => use.Absorb(cycle[0]));
        }
    }

    /// <summary>Whether the public method takes any number of dynamic values.</summary>
    public static bool IsVariadic(BoundFunction function) =>
        function.Doc.Parameters.IsEmpty
            ? function.Footprint.ReadsArgumentCount || HighestPosition(function) > MostParameters
            : HighestPosition(function) > function.Doc.Parameters.Length + MostParameters;

    public static int Count(BoundFunction function) =>
        IsVariadic(function)
            ? function.Doc.Parameters.Length
            : Math.Max(function.Doc.Parameters.Length, HighestPosition(function));

    /// <summary>The type of a parameter, or null where only the function's callers can tell.</summary>
    public HostType? TypeOf(BoundFunction function, int position)
    {
        if (position <= function.Doc.Parameters.Length)
        {
            return function.Doc.Parameters[position - 1].Type;
        }

        if (IsVariadic(function) || !_uses.TryGetValue((function.Key, position), out var use))
        {
            return HostType.Value;
        }

        // A gateway calls run with no arguments, and so must C# be able to.
        return function.Key.Name == "run" ? (use.Type ?? HostType.Value) with { IsNullable = true } : use.Type;
    }

    public bool ExpectsNull(BoundFunction function, int position) => _uses[(function.Key, position)].IsComparedWithNull;

    private static int HighestPosition(BoundFunction function) =>
        function.Arguments is [.., var last] ? last.Position : 0;

    private IEnumerable<ArgumentUse> Callees(ArgumentUse use) => use.PassedTo.Select(_uses.Find).OfType<ArgumentUse>();
}
