using CPcode.Compiler;
using CPcode.Compiler.Binding;
using CPcode.Compiler.Text;
using CPcode.Compiler.Values;

namespace CPcode.Cli.Scripts;

/// <summary>
/// Reads and binds some scripts and the scopes that they name, each once. A broken neighbour that none names is no
/// concern of a command.
/// </summary>
internal sealed class ScriptSources
{
    private readonly Dictionary<string, ValuesFile> _values = [];

    /// <param name="paths">The full paths of scripts and values files.</param>
    /// <param name="mode">What their code is for.</param>
    public ScriptSources(List<string> paths, EmitMode mode)
    {
        var valuesPaths = paths.FindAll(Paths.IsValues);
        valuesPaths.ForEach(path => ValuesAt(path));
        Requested = [.. paths.Except(valuesPaths).Union(valuesPaths.Select(ScriptLayout.PartnerOf).OfType<string>())];
        var known = Requested.Select(Layout.ScopeOf).ToHashSet();
        var pending = new Queue<string>(Requested);
        while (pending.TryDequeue(out var path))
        {
            var tree = Stages.Parse(Read(path));
            var values = ScriptLayout.PartnerOf(path) is { } partner ? ValuesAt(partner) : null;
            var scope = Stages.Bind(tree, values, Layout.SettingsFor(path) with { Mode = mode });
            Scopes.Add(scope);
            foreach (var name in scope.Mentions.Select(mention => mention.Scope).Where(known.Add))
            {
                var found = Layout.NeighboursOf(path).FirstOrDefault(neighbour => Layout.ScopeOf(neighbour) == name);
                if (found is not null)
                {
                    pending.Enqueue(found);
                }
            }
        }
    }

    public ScriptLayout Layout { get; } = new();

    /// <summary>The paths of the scripts that were asked for, by their own name or that of their values file.</summary>
    public List<string> Requested { get; }

    public List<BoundScope> Scopes { get; } = [];

    public Dictionary<string, SourceFile> Files { get; } = [];

    public IEnumerable<ValuesFile> Values => _values.Values;

    private SourceFile Read(string path)
    {
        Files[path] = ScriptFile.Read(path);
        return Files[path];
    }

    private ValuesFile ValuesAt(string path)
    {
        if (!_values.TryGetValue(path, out var values))
        {
            values = ValuesFile.Parse(Read(path));
            _values[path] = values;
        }

        return values;
    }
}
