using System.Text.RegularExpressions;
using CPcode.Compiler.Text;

namespace CPcode.Compiler.Diagnostics;

/// <summary>The ranges of a file in which <c># cpcode: disable</c> comments silence warnings.</summary>
internal sealed class Suppressions
{
    private static readonly Regex DisableComment = new(
        @"^#\s*cpcode:\s*disable(?:[\s,]+(CPC[0-9]{4}))+",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    );

    private readonly List<(string Id, SourceSpan Range)> _ranges = [];

    public static bool IsDisableComment(string comment) => DisableComment.IsMatch(comment);

    /// <summary>Notes a comment if it is a disable comment. Its range is worked out only then.</summary>
    public void Read(string comment, Func<SourceSpan> range)
    {
        if (comment.Contains(':') && DisableComment.Match(comment) is { Success: true } match)
        {
            var covered = range();
            _ranges.AddRange(
                match.Groups[1].Captures.Cast<Capture>().Select(id => (id.Value.ToUpperInvariant(), covered))
            );
        }
    }

    public IEnumerable<Diagnostic> Filter(IEnumerable<Diagnostic> diagnostics) =>
        diagnostics.Where(diagnostic =>
            diagnostic.IsError
            || !_ranges.Any(entry => entry.Id == diagnostic.Kind.Id && entry.Range.Contains(diagnostic.Span))
        );
}
