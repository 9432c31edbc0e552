namespace CPcode.Scanning;

/// <summary>The hit that is being judged. Its label is only looked for once something asks for it.</summary>
internal sealed class LabeledHit
{
    private LabelResolver? _resolver;
    private Hit _hit;
    private Evidence _evidence;

    public ref readonly Evidence Evidence
    {
        get
        {
            if (_resolver is { } resolver)
            {
                _evidence = resolver.Resolve(_hit);
                _resolver = null;
            }

            return ref _evidence;
        }
    }

    /// <param name="resolver">The resolver of the hit's reading, or null for a rule that has no labels.</param>
    /// <param name="hit">The hit.</param>
    public void Restart(LabelResolver? resolver, Hit hit) => (_resolver, _hit, _evidence) = (resolver, hit, default);
}
