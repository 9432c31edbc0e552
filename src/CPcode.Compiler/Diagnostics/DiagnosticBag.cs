using System.Globalization;
using System.Text;
using CPcode.Compiler.Text;

namespace CPcode.Compiler.Diagnostics;

/// <summary>Collects the diagnostics of one file. Each has a named method, in the part for its stage.</summary>
internal sealed partial class DiagnosticBag(SourceFile file)
{
    private const int LongestQuotation = 60;
    private const int MostSuggestions = 100;

    private readonly List<Diagnostic> _items = [];

    public IReadOnlyList<Diagnostic> Items => _items;

    public int ErrorCount { get; private set; }

    public void InternalError(Exception exception) =>
        Add(
            DiagnosticKinds.InternalError,
            default,
            $"The CPcode compiler failed on this file, which is a bug in the compiler. {exception.GetType().Name}: {exception.Message}"
        );

    public void InvalidBuildSetting(string setting, string value, string expected) =>
        Add(DiagnosticKinds.InvalidBuildSetting, default, $"{setting} is {Quote(value)}, but must be {expected}.");

    public void UnreadableFile() =>
        Add(
            DiagnosticKinds.UnreadableFile,
            default,
            "The file cannot be read as text. Check that it exists, and save it as UTF-8."
        );

    public void OldCSharp(int version) =>
        Add(
            DiagnosticKinds.OldCSharp,
            default,
            $"The code for this script needs C# 13 or later, but the project uses C# {version}. Remove LangVersion from the project file, or raise it."
        );

    /// <summary>
    /// The candidate that a misspelled name most likely means. A file that is full of
    /// mistakes gets no more, since each costs a search.
    /// </summary>
    public string? Closest(string name, IEnumerable<string> candidates) =>
        _items.Count < MostSuggestions ? Spelling.Closest(name, candidates) : null;

    public void Add(DiagnosticKind kind, SourceSpan span, string message, string? suggestion = null)
    {
        message = OneLine(suggestion is null ? message : $"{message} Did you mean '{suggestion}'?");
        _items.Add(
            new Diagnostic(kind, message, file.Path, span, file.PositionAt(span.Start), file.PositionAt(span.End))
            {
                Replacement = suggestion,
            }
        );
        if (kind.Severity == Severity.Error)
        {
            ErrorCount++;
        }
    }

    private string Quote(SourceSpan span) =>
        Quote(file[span with { Length = Math.Min(span.Length, LongestQuotation + 1) }]);

    private static string Quote(string text) =>
        text.Length > LongestQuotation ? $"'{text.Substring(0, LongestQuotation)}...'" : $"'{text}'";

    // Build tools read one diagnostic a line, and terminals obey control characters.
    private static string OneLine(string message)
    {
        var line = new StringBuilder(message.Length);
        foreach (var c in message)
        {
            var breaksLine =
                char.IsControl(c)
                || char.GetUnicodeCategory(c) is UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator;
            line.Append(breaksLine ? ' ' : c);
        }

        return line.ToString();
    }
}
