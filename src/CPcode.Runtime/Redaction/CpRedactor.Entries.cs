using System.Collections.Concurrent;

namespace CPcode;

// An app has one redactor. An entry point with rules or fields of its own gets a
// variant, which follows the app's settings.
public sealed partial class CpRedactor
{
    private readonly ConcurrentDictionary<string, Variant> _variants = [];
    private readonly CpRedactor? _app;
    private volatile bool _onlyObserves;

    private CpRedactor(CpScanner scanner, CpRedactor app) =>
        (Scanner, _app, _policy, Registered) = (scanner, app, app.Policy, app.Registered);

    /// <summary>The rules that an entry point may choose from.</summary>
    internal IReadOnlyList<CpRule> Registered { get; }

    /// <summary>What the app's settings say of its logs.</summary>
    internal CpEntryOptions Logs { get; init; } = new();

    internal CpEntryOptions Traces { get; init; } = new();

    /// <summary>What the app's settings say of its prompts and embeddings.</summary>
    internal CpPromptOptions Prompts { get; init; } = new();

    /// <summary>
    /// Whether requests and prompts pass as they are, with an entry in the log.
    /// Logs and traces are redacted all the same.
    /// </summary>
    internal bool OnlyObserves
    {
        get => _app?.OnlyObserves ?? _onlyObserves;
        set => _onlyObserves = value;
    }

    private Redaction.RedactionPolicy Policy => _app?.Policy ?? _policy;

    /// <summary>
    /// The redactor for an entry point. The fields of all the options add up, and the last <c>Only</c> holds.
    /// </summary>
    /// <exception cref="ArgumentException">They name an unknown rule, or a blank field.</exception>
    internal CpRedactor For(params ReadOnlySpan<CpEntryOptions> options) => For(added: [], options);

    /// <summary>The redactor for a client's prompts or embeddings.</summary>
    /// <param name="options">The client's options, which come on top of the app's.</param>
    /// <param name="people">The ready rules for people, which the runtime does not reference.</param>
    internal CpRedactor ForPrompts(CpPromptOptions options, IReadOnlyList<CpRule> people) =>
        For(added: Prompts.HidePeople && options.HidePeople ? people : [], Prompts, options);

    /// <summary>
    /// The redactor for the prompts that spans record. It hides all that those for traces and for prompts do.
    /// </summary>
    internal CpRedactor ForRecordedPrompts(IReadOnlyList<CpRule> people) =>
        For(
            added: ForPrompts(new(), people).Scanner.Rules,
            Traces,
            new CpEntryOptions().Add([], Prompts.HiddenFields, [])
        );

    /// <summary>Gives the scanner and all its variants other options.</summary>
    internal void Reconfigure(CpScannerOptions options)
    {
        Scanner.Reconfigure(options);
        foreach (var (entry, redactor) in _variants.Values)
        {
            redactor.Scanner.Reconfigure(options.With(entry), Scanner);
        }
    }

    private CpRedactor For(IReadOnlyList<CpRule> added, params ReadOnlySpan<CpEntryOptions> options)
    {
        CpEntryOptions? sum = added.Count > 0 ? new() : null;
        foreach (var entry in options)
        {
            sum = entry.ChangesNothing ? sum : (sum ?? new()).Add(entry.Only, entry.HiddenFields, entry.AllowedFields);
        }

        if (sum is null)
        {
            return this;
        }

        var key = added.Count > 0 ? $"{sum.Key}\0{string.Join('\n', added)}" : sum.Key;
        return _variants
            .GetOrAdd(
                key,
                static (_, made) => made.App.MakeVariant(made.Sum, made.Added),
                (App: this, Sum: sum, Added: added)
            )
            .Redactor;
    }

    private Variant MakeVariant(CpEntryOptions entry, IReadOnlyList<CpRule> added)
    {
        var chosen = entry.Only.Count == 0 ? Scanner.Rules : Registered.Only(entry.Only);

        // A user's rule replaces an added one of its name, also where the entry point did not choose it.
        var rules = chosen.Concat(
            added.SelectMany(rule => Registered.Where(own => own.Name == rule.Name).DefaultIfEmpty(rule))
        );
        return new(entry, new(new CpScanner(rules, Scanner.RuleSet.Options.With(entry), Scanner, default), this));
    }

    private sealed record Variant(CpEntryOptions Entry, CpRedactor Redactor);
}
