namespace CPcode.Scanning;

/// <summary>
/// The hit that is being judged. Its field and its label are only looked for once something asks for them.
/// </summary>
internal sealed class LabeledHit
{
    private LabelResolver _resolver = null!;
    private Hit _hit;
    private Naming _naming;
    private Evidence _evidence;
    private bool _hasNaming;
    private bool _hasEvidence;

    /// <summary>The keyword that hit, if one did.</summary>
    public CpString? Keyword { get; set; }

    public ref readonly Naming Naming
    {
        get
        {
            if (!_hasNaming)
            {
                (_naming, _hasNaming) = (_resolver.NamingOf(_hit), true);
            }

            return ref _naming;
        }
    }

    public ref readonly Evidence Evidence
    {
        get
        {
            if (!_hasEvidence)
            {
                (_evidence, _hasEvidence) = (_resolver.Resolve(_hit, Naming), true);
            }

            return ref _evidence;
        }
    }

    /// <param name="resolver">The resolver of the hit's reading.</param>
    /// <param name="hit">The hit.</param>
    /// <param name="usesLabels">Whether its rule has labels. Otherwise it has no evidence.</param>
    public void Restart(LabelResolver resolver, in Hit hit, bool usesLabels) =>
        (_resolver, _hit, _evidence, _hasNaming, _hasEvidence) = (resolver, hit, default, false, !usesLabels);
}
