using CPcode.Compiler.Text;

namespace CPcode.Compiler.Diagnostics;

internal sealed partial class DiagnosticBag
{
    private const string Modes = "'mode scalar', 'mode list' or 'mode array_map'";

    public void TextBeforeFirstName(SourceSpan span) =>
        Add(
            DiagnosticKinds.MalformedValuesFile,
            span,
            "A values file starts with a line such as 'name LIMIT'. A comment starts with '#'."
        );

    public void SavedAsTable(SourceSpan span) =>
        Add(
            DiagnosticKinds.MalformedValuesFile,
            span,
            "This file has the separators or quotes of a spreadsheet's CSV. Save it as plain text with one value a line, or read it as a table with csv_open()."
        );

    public void MissingMode(SourceSpan span) =>
        Add(DiagnosticKinds.MalformedValuesFile, span, $"Add a line {Modes} before the values.");

    public void UnknownMode(SourceSpan span, string? suggestion) =>
        Add(DiagnosticKinds.MalformedValuesFile, span, $"{Quote(span)} is not a mode. Write {Modes}.", suggestion);

    public void ScalarNeedsOneValue(SourceSpan span) =>
        Add(
            DiagnosticKinds.MalformedValuesFile,
            span,
            "'mode scalar' takes exactly one value, on a line of its own. For any other number, write 'mode list'."
        );

    public void KeyWithoutValue(SourceSpan span) =>
        Add(
            DiagnosticKinds.MalformedValuesFile,
            span,
            $"The key {Quote(span)} has no value. In an array_map each line is a key, a space and a value."
        );

    public void TextAfterQuotedValue(SourceSpan span) =>
        Add(
            DiagnosticKinds.InvalidValue,
            span,
            "A quoted value must be all that is left of its line. Put each value, and each comment, on a line of its own."
        );

    public void DigitsNeedQuotes(SourceSpan span) =>
        Add(
            DiagnosticKinds.InvalidValue,
            span,
            $"{Quote(span)} has a leading zero or lies outside the 32-bit range, so an int would change it. Put it in quotes."
        );

    public void DuplicateValueName(SourceSpan span, SourceSpan first) =>
        Add(
            DiagnosticKinds.DuplicateValueName,
            span,
            $"{Quote(span)} is already configured on line {file.LineAt(first.Start)}; names ignore case. Remove one of them."
        );

    public void SuspectValue(SourceSpan span, string reason) =>
        Add(
            DiagnosticKinds.SuspectValue,
            span,
            $"{Quote(span)} is read as a str, but {reason}. Correct it, or put it in quotes."
        );

    public void ValuesWithoutScript(string script) =>
        Add(
            DiagnosticKinds.ValuesWithoutScript,
            file.LineSpan(1),
            $"These values are not used, since there is no script {Quote(script)} beside them."
        );
}
