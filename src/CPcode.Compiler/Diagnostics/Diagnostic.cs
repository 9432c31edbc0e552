using CPcode.Compiler.Text;

namespace CPcode.Compiler.Diagnostics;

internal enum Severity
{
    Suggestion,
    Warning,
    Error,
}

internal sealed record DiagnosticKind(string Id, Severity Severity, string Title);

/// <summary>A message about a place in a file. It holds no text or tree, so it is cheap to cache and compare.</summary>
internal sealed record Diagnostic(
    DiagnosticKind Kind,
    string Message,
    string Path,
    SourceSpan Span,
    LinePosition Start,
    LinePosition End
)
{
    public bool IsError => Kind.Severity == Severity.Error;

    /// <summary>The text that the message proposes in place of the span, if any.</summary>
    public string? Replacement { get; init; }

    public override string ToString() =>
        FormattableString.Invariant(
            $"{Path}({Start.Line},{Start.Column}): {Kind.Severity.ToString().ToLowerInvariant()} {Kind.Id}: {Message}"
        );
}
