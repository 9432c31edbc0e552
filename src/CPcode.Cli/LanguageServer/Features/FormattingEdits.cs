using CPcode.Cli.LanguageServer.Protocol;
using CPcode.Compiler.Formatting;
using CPcode.Compiler.Text;

namespace CPcode.Cli.LanguageServer.Features;

internal static class FormattingEdits
{
    /// <summary>No edits for a values file, or for a script with syntax errors.</summary>
    public static TextEdit[] For(SourceFile file) =>
        !Paths.IsValues(file.Path) && Formatter.Format(file) is { } formatted && formatted != file.Text
            ? [new TextEdit(TextRange.Of(file, new SourceSpan(0, file.Text.Length)), formatted)]
            : [];
}
