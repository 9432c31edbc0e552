using System.Text;
using System.Text.Unicode;
using CPcode.Content;
using CPcode.Content.Markup;

namespace CPcode.AspNetCore;

/// <summary>Tells where findings stand in the bytes of a request's body, so that a caller can mark them.</summary>
internal sealed class BodyPlaces(ArraySegment<byte> body)
{
    // Each value takes one search of the mail, so both are bounded.
    private const int LargestSearchedMail = 1 << 20;
    private const int MostCopies = 1000;

    private readonly Lazy<Format?> _utf8Format = new(() => Utf8.IsValid(body) ? FormatTable.Detect(body) : null);

    /// <summary>Whether the finding's offset counts in the body, and not in a text that was drawn from it.</summary>
    public bool FitsBody(CpFinding finding) =>
        finding is { Part: "" or HtmlReader.MarkupPlace, Length: > 0 } && _utf8Format.Value?.IsTextOrHtml() == true;

    /// <summary>A mail's findings have no offsets in its source, so this looks for their values there.</summary>
    public IEnumerable<(CpRule Rule, int Offset, int Length)> CopiesOf(IReadOnlyList<CpFinding> findings)
    {
        if (findings.Count == 0 || body.Count > LargestSearchedMail || _utf8Format.Value != FormatTable.Mail)
        {
            return [];
        }

        return findings
            .Where(finding => finding.Text.Length > 0)
            .DistinctBy(finding => finding.Text)
            .Take(MostCopies)
            .SelectMany(Search)
            .Take(MostCopies);
    }

    private IEnumerable<(CpRule, int, int)> Search(CpFinding finding)
    {
        var value = Encoding.UTF8.GetBytes(finding.Text);
        var start = 0;
        while (body.AsSpan(start).IndexOf(value) is >= 0 and var distance)
        {
            yield return (finding.Rule, start + distance, value.Length);
            start += distance + value.Length;
        }
    }
}
