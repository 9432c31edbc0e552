using System.Collections.Concurrent;

namespace CPcode;

// An app has one redactor. An entry point with rules or fields of its own gets a variant, which follows the app's settings.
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
    internal CpEntryOptions Prompts { get; init; } = new();

    /// <summary>Whether requests and prompts pass as they are, with an entry in the log. Logs and traces are redacted all the same.</summary>
    internal bool OnlyObserves
    {
        get => _app?.OnlyObserves ?? _onlyObserves;
        set => _onlyObserves = value;
    }

    private Redaction.RedactionPolicy Policy => _app?.Policy ?? _policy;

    /// <summary>The redactor for an entry point. The fields of all the options add up, and the last <c>Only</c> holds.</summary>
    /// <exception cref="ArgumentException">They name an unknown rule, or a blank field.</exception>
    internal CpRedactor For(params ReadOnlySpan<CpEntryOptions> options)
    {
        CpEntryOptions? sum = null;
        foreach (var entry in options)
        {
            sum = entry.ChangesNothing ? sum : (sum ?? new()).Add(entry.Only, entry.HiddenFields, entry.AllowedFields);
        }

        if (sum is null)
        {
            return this;
        }

        return _variants
            .GetOrAdd(sum.Key, static (_, made) => made.App.MakeVariant(made.Sum), (App: this, Sum: sum))
            .Redactor;
    }

    /// <summary>Gives the scanner and all its variants other options.</summary>
    internal void Reconfigure(CpScannerOptions options)
    {
        Scanner.Reconfigure(options);
        foreach (var (entry, redactor) in _variants.Values)
        {
            redactor.Scanner.Reconfigure(options.With(entry), Scanner);
        }
    }

    private Variant MakeVariant(CpEntryOptions entry)
    {
        var rules = entry.Only.Count == 0 ? Scanner.Rules : Registered.Only(entry.Only);
        return new(entry, new(new CpScanner(rules, Scanner.RuleSet.Options.With(entry), Scanner, default), this));
    }

    private sealed record Variant(CpEntryOptions Entry, CpRedactor Redactor);
}
