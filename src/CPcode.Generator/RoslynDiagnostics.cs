using CPcode.Compiler.Diagnostics;
using CPcode.Compiler.Utilities;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;
using CpDiagnostic = CPcode.Compiler.Diagnostics.Diagnostic;
using CpPosition = CPcode.Compiler.Text.LinePosition;
using Diagnostic = Microsoft.CodeAnalysis.Diagnostic;

namespace CPcode.Generator;

/// <summary>Hands the compiler's diagnostics to Roslyn.</summary>
internal static class RoslynDiagnostics
{
    public static void Report(SourceProductionContext output, EquatableArray<CpDiagnostic> diagnostics)
    {
        foreach (var diagnostic in diagnostics)
        {
            output.ReportDiagnostic(Convert(diagnostic));
        }
    }

    public static Diagnostic Convert(CpDiagnostic diagnostic) =>
        Diagnostic.Create(
            Describe(diagnostic.Kind),
            Location.Create(
                diagnostic.Path,
                new TextSpan(diagnostic.Span.Start, diagnostic.Span.Length),
                new LinePositionSpan(Convert(diagnostic.Start), Convert(diagnostic.End))
            ),
            diagnostic.Message
        );

    /// <summary>A diagnostic that is shown away from its own place, which its message therefore names.</summary>
    public static Diagnostic Convert(CpDiagnostic diagnostic, Location shownAt) =>
        Diagnostic.Create(
            Describe(diagnostic.Kind),
            shownAt,
            FormattableString.Invariant(
                $"{diagnostic.Path}({diagnostic.Start.Line},{diagnostic.Start.Column}): {diagnostic.Message}"
            )
        );

    // An error cannot be turned down to a warning, since its scope then has no code to run.
    public static DiagnosticDescriptor Describe(DiagnosticKind kind) =>
        new(
            kind.Id,
            kind.Title,
            "{0}",
            "CPcode",
            kind.Severity switch
            {
                Severity.Error => DiagnosticSeverity.Error,
                Severity.Warning => DiagnosticSeverity.Warning,
                _ => DiagnosticSeverity.Info,
            },
            isEnabledByDefault: true,
            customTags: kind.Severity == Severity.Error ? [WellKnownDiagnosticTags.NotConfigurable] : []
        );

    private static LinePosition Convert(CpPosition position) => new(position.Line - 1, position.Column - 1);
}
