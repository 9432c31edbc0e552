using CPcode.Compiler.Binding;
using CPcode.Compiler.Diagnostics;
using CPcode.Compiler.Emit;
using CPcode.Compiler.Inference;
using CPcode.Compiler.Linking;
using CPcode.Compiler.Text;
using CPcode.Compiler.Values;

namespace CPcode.Compiler;

/// <summary>A whole program, compiled without the generator's caching.</summary>
internal sealed class Compilation
{
    /// <param name="scopes">The bound scripts.</param>
    /// <param name="values">All values files, also those without a script.</param>
    /// <param name="infersTypes">False makes every variable dynamic, for tests.</param>
    /// <param name="outsideCalls">Calls that the caller means to make on the script classes themselves.</param>
    public Compilation(
        IReadOnlyList<BoundScope> scopes,
        IEnumerable<ValuesFile> values,
        bool infersTypes = true,
        OutsideCall[]? outsideCalls = null
    )
    {
        var scriptKeys = new HashSet<string>(scopes.Select(scope => Paths.PairingKey(scope.File.Path)));
        Program = Stages.Link(scopes, infersTypes, outsideCalls);
        Files = [.. Program.Scopes.Select(model => Stages.Emit(model)), .. Stages.EmitRuleList(Program.RuleList)];
        Diagnostics =
        [
            .. Program
                .Diagnostics.Concat(Files.SelectMany(file => file.Diagnostics))
                .Concat(values.SelectMany(file => Stages.CheckValues(file, scriptKeys)))
                .OrderBy(diagnostic => diagnostic.Path, StringComparer.Ordinal)
                .ThenBy(diagnostic => diagnostic.Span.Start),
        ];
    }

    public LinkedProgram Program { get; }

    public EquatableArray<GeneratedFile> Files { get; }

    public EquatableArray<Diagnostic> Diagnostics { get; }

    public bool HasErrors => Diagnostics.Any(diagnostic => diagnostic.IsError);

    /// <summary>
    /// Compiles scripts and values files. <paramref name="settingsFor"/> says where a script lies in its project.
    /// </summary>
    public static Compilation Of(
        IReadOnlyList<SourceFile> files,
        Func<SourceFile, ScopeSettings> settingsFor,
        bool infersTypes = true
    )
    {
        var values = files.Where(file => Paths.IsValues(file.Path)).Select(ValuesFile.Parse).ToList();
        var valuesByKey = values.ToLookup(file => file.PairingKey);
        var scopes = files
            .Where(file => !Paths.IsValues(file.Path))
            .Select(script =>
                Stages.Bind(
                    Stages.Parse(script),
                    valuesByKey[Paths.PairingKey(script.Path)].FirstOrDefault(),
                    settingsFor(script)
                )
            );
        return new Compilation([.. scopes], values, infersTypes);
    }
}
