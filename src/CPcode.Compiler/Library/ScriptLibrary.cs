using CPcode.Compiler.Binding;
using CPcode.Compiler.Text;
using CPcode.Compiler.Values;

namespace CPcode.Compiler.Library;

/// <summary>
/// The scopes that come with the compiler. A program gets those that it names and does not have itself.
/// </summary>
internal static class ScriptLibrary
{
    private const string Folder = "CPcode.Library/common";

    private static readonly Dictionary<string, Lazy<BoundScope>> ByName = new[]
    {
        "labels",
        "numbers",
        "secrets",
        "text",
    }.ToDictionary(stem => $"common_{stem}", stem => new Lazy<BoundScope>(() => Bind(stem)));

    public static IEnumerable<BoundScope> Scopes => ByName.Values.Select(scope => scope.Value);

    public static bool Includes(BoundScope scope) =>
        ByName.Find(scope.Name) is { IsValueCreated: true } own && own.Value == scope;

    public static IReadOnlyList<BoundScope> AddTo(IReadOnlyList<BoundScope> scopes)
    {
        List<BoundScope> program = [.. scopes];
        HashSet<string> names = [.. scopes.Select(scope => scope.Name)];
        foreach (var mention in scopes.SelectMany(scope => scope.Mentions))
        {
            // The library's scopes do not name each other, since a program may replace any one of them.
            if (ByName.Find(mention.Scope) is { } scope && names.Add(mention.Scope))
            {
                program.Add(scope.Value);
            }
        }

        return program;
    }

    private static BoundScope Bind(string stem)
    {
        var script = Read(stem + Paths.ScriptExtension)!;
        var values = Read(stem + Paths.ValuesExtension) is { } file ? ValuesFile.Parse(file) : null;
        return Stages.Bind(Stages.Parse(script), values, new ScopeSettings(script.Path) { Visibility = "internal" });
    }

    private static SourceFile? Read(string name)
    {
        using var stream = typeof(ScriptLibrary).Assembly.GetManifestResourceStream(name);
        return stream is null ? null : new SourceFile($"{Folder}/{name}", new StreamReader(stream).ReadToEnd());
    }
}
