using CPcode.Compiler.Diagnostics;
using CPcode.Compiler.Linking;
using CPcode.Compiler.Text;

namespace CPcode.Generator;

/// <summary>
/// A generated class that C# code can name, with the diagnostics of the scripts behind it. Some editors show nothing
/// in a script, so they get these wherever the class is named.
/// </summary>
/// <param name="Namespace">Its namespace, or an empty string.</param>
/// <param name="Name">Its name.</param>
/// <param name="Diagnostics">Each with its path within the project, such as <c>Rules/cards.cpc</c>.</param>
internal sealed record ClassWithDiagnostics(string Namespace, string Name, IReadOnlyList<Diagnostic> Diagnostics)
{
    public string FullName => $"{Namespace}.{Name}".TrimStart('.');

    /// <summary>The classes that have any of the diagnostics. The list of rules has those of all scripts.</summary>
    public static List<ClassWithDiagnostics> With(IEnumerable<Diagnostic> diagnostics, LinkedProgram program)
    {
        var byScript = diagnostics.ToLookup(diagnostic => Paths.PairingKey(diagnostic.Path));
        var classes = program
            .Scopes.Select(model => Of(model, byScript[Paths.PairingKey(model.Scope.File.Path)]))
            .Where(type => type.Diagnostics.Count > 0)
            .ToList();
        if (classes.Count > 0 && program.RuleList?.FullName is { } list)
        {
            var dot = list.LastIndexOf('.');
            var all = classes.SelectMany(type => type.Diagnostics).ToList();
            classes.Add(new(list.Substring(0, Math.Max(0, dot)), list.Substring(dot + 1), all));
        }

        return classes;
    }

    private static ClassWithDiagnostics Of(ScopeModel model, IEnumerable<Diagnostic> diagnostics)
    {
        var identity = model.Scope.Identity;
        var folder = identity.ProjectPath.Substring(0, identity.ProjectPath.LastIndexOf('/') + 1);
        var withinProject = diagnostics.Select(found => found with { Path = folder + Paths.FileName(found.Path) });
        return new(identity.Namespace, model.Names.ClassName, [.. withinProject]);
    }
}
