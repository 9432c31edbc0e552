using System.Text;

namespace CPcode.Scanning;

internal enum HitOutcome
{
    /// <summary>It is only a piece of a longer number or token.</summary>
    Piece,
    LacksLabel,

    /// <summary>One of the rule's other labels names it.</summary>
    SetAside,

    /// <summary><c>validate</c> was false, or did not run to its end.</summary>
    Rejected,

    /// <summary>Its confidence is below the least that was asked for.</summary>
    Unsure,

    /// <summary>It is one of the allowed values.</summary>
    Allowed,
    Accepted,
}

/// <summary>What became of one hit, for explaining a scan.</summary>
/// <param name="Source">
/// Its rule, and its place and text as they came. These are settled once the scan has ended.
/// </param>
/// <param name="Outcome">What became of it.</param>
/// <param name="Pattern">The pattern that hit, or null.</param>
/// <param name="Text">The hit as the rule saw it.</param>
/// <param name="Layers">
/// For each encoding that was undone, from the outermost: whether it was base64, and not escapes.
/// </param>
/// <param name="Evidence">What its label means to the rule.</param>
/// <param name="Label">Its field's name or the nearest label, or nothing.</param>
internal sealed record HitReport(
    CpFinding Source,
    HitOutcome Outcome,
    string? Pattern,
    string Text,
    IReadOnlyList<bool> Layers,
    EvidenceKind Evidence,
    string Label
)
{
    /// <summary>For a hit of <c>DLP_FIELDS</c>, the syntax of its field.</summary>
    public FieldSyntax? Syntax { get; init; }

    /// <summary>For the hit of a keyword, that keyword.</summary>
    public string? Keyword { get; init; }

    /// <summary>Whether the rule's index found it.</summary>
    public bool IsIndexed { get; init; }

    public static HitReport Of(Hit hit, HitOutcome outcome, Reading reading, ScanContext context, Ledger ledger)
    {
        var window = reading.Window;
        var first = window.Origin + Utf8Edges.CharacterAt(window.Text, hit.Start).Start;
        var last = window.Origin + Utf8Edges.CharacterAt(window.Text, hit.End - 1).End;
        var (start, end) = (reading.OriginOf(first), reading.OriginOfEnd(last));
        var source = new CpFinding(context.Rules.All[hit.Rule], confidence: 0, context.PartIndex);
        ledger.Place(source, start, end);

        List<bool> layers = [];
        for (var inner = reading; inner.Depth > 0; inner = inner.Source ?? inner.Holder!)
        {
            layers.Insert(0, inner.Holder is not null);
        }

        var evidence = context.Hit.Evidence;
        return new(
            source,
            outcome,
            hit.Pattern?.Source.ToString(),
            Encoding.UTF8.GetString(window.Text[hit.Start..hit.End]),
            layers,
            evidence.Kind,
            Encoding.UTF8.GetString(evidence.Text.Span)
        )
        {
            Syntax = hit.Kind == HitKind.Field ? context.Hit.Naming.Field.Spelling.Syntax : null,
            IsIndexed = hit.Kind == HitKind.Indexed,
            Keyword = context.Hit.Keyword?.ToString(),
        };
    }
}
