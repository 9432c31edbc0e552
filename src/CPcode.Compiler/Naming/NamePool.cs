using System.Globalization;

namespace CPcode.Compiler.Naming;

/// <summary>
/// Hands out distinct names. The first to ask for <c>Name</c> gets it, the next
/// <c>Name_</c>, then <c>Name_2</c> and so on.
/// </summary>
internal sealed class NamePool(IEnumerable<string> taken, StringComparer? comparer = null)
{
    private readonly HashSet<string> _taken = new(taken, comparer ?? StringComparer.Ordinal);
    private readonly Dictionary<string, int> _clashes = [];

    public string Take(string wanted)
    {
        var name = wanted;
        while (!_taken.Add(name))
        {
            var clash = _clashes.TryGetValue(wanted, out var earlier) ? earlier + 1 : 1;
            _clashes[wanted] = clash;
            name = wanted + "_" + (clash == 1 ? "" : clash.ToString(CultureInfo.InvariantCulture));
        }

        return name;
    }
}
