namespace CPcode.Scanning;

/// <summary>What the fields around a hit say of it.</summary>
/// <param name="Evidence">The label that decides, or else the first name that says anything.</param>
/// <param name="Trust">The trust in that field.</param>
internal readonly record struct FieldEvidence(Evidence Evidence, Trust Trust)
{
    public bool NamesHit => Evidence.Kind is EvidenceKind.Field or EvidenceKind.Beside;

    /// <summary>Whether the hit is the value of a field that has no label, so that other fields' words are not about it.</summary>
    public bool IsUnlabeled => Evidence.Kind == EvidenceKind.None && Trust >= Trust.Key;
}

/// <summary>Weighs the names of the fields that a hit lies in.</summary>
internal sealed class FieldJudge(RuleSet rules)
{
    private readonly NameReader _names = new(rules);

    public FieldEvidence Judge(FieldList fields, int rule)
    {
        var best = default(FieldEvidence);
        var isPiece = false;
        for (var index = 0; index < fields.Count; index++)
        {
            var (name, trust) = (fields.Names.MemoryOf(index), fields.TrustOf(index));
            var kind = KindOf(name.Span, trust, rule);

            // A table is less sure of a cell that lies within some string.
            var field = new FieldEvidence(new(kind, name), isPiece && trust == Trust.Certain ? Trust.Key : trust);
            isPiece |= trust == Trust.Around;
            if (field.NamesHit)
            {
                return field;
            }

            var isNeutral = Vocabulary.IsNeutral(name.Span);
            var saysNothing = kind == EvidenceKind.None;
            var hasEvidence = best.Evidence.Kind != EvidenceKind.None;
            var isTrusted = trust >= Trust.Key || (trust == Trust.Word && kind == EvidenceKind.Other);
            if (isTrusted && !isNeutral)
            {
                return saysNothing && hasEvidence ? best : field;
            }

            var isFirstName = saysNothing && !isNeutral && best.Evidence.Text.IsEmpty;
            var isFirstEvidence = !saysNothing && !hasEvidence;
            if (isFirstName || isFirstEvidence)
            {
                best = field;
            }
        }

        return best;
    }

    private EvidenceKind KindOf(ReadOnlySpan<byte> name, Trust trust, int rule) =>
        (_names.Judge(name, rule), trust) switch
        {
            (Role.Own, Trust.Around) => EvidenceKind.Near,
            (Role.Own, Trust.Word) => EvidenceKind.Beside,
            (Role.Own, _) => EvidenceKind.Field,
            (Role.Other, >= Trust.Word) => EvidenceKind.Other,
            (Role.Other, Trust.Likely) when _names.Survey(name).OtherWords == 0 => EvidenceKind.Other,
            _ => EvidenceKind.None,
        };
}
