using CPcode.Analyzers.Lints;
using CPcode.Compiler.Diagnostics;
using CPcode.Compiler.Library;
using CPcode.Compiler.Linking;

namespace CPcode.Analyzers;

/// <summary>Runs the lints, for the build, the tool and the language server alike. It needs no Roslyn.</summary>
/// <param name="program">The program.</param>
/// <param name="checksPortability">Whether to flag what may fail on a gateway.</param>
/// <param name="isDataFile">Whether a path is a <c>CPcodeData</c> item. Only a build knows that.</param>
internal sealed class Linter(LinkedProgram program, bool checksPortability, Func<string, bool>? isDataFile = null)
{
    private readonly ProgramFacts _facts = new(program);

    /// <summary>
    /// The lints of a script and its values file. One with errors gets none, since most would only follow from those.
    /// </summary>
    public IEnumerable<Diagnostic> Lint(ScopeModel model)
    {
        if (model.HasErrors || ScriptLibrary.Includes(model.Scope))
        {
            return [];
        }

        var scope = new LintedScope(model, _facts);
        foreach (var body in scope.Bodies)
        {
            foreach (var check in LintKinds.BodyChecks)
            {
                check(body);
            }
        }

        foreach (var check in LintKinds.ScopeChecks)
        {
            check(scope);
        }

        if (isDataFile is not null)
        {
            DataFileLints.Check(scope, isDataFile);
        }

        if (checksPortability)
        {
            PortabilityLints.Check(scope);
        }

        return scope.Diagnostics;
    }
}
