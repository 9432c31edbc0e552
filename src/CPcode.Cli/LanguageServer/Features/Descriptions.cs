using CPcode.Cli.LanguageServer.Protocol;
using CPcode.Cli.LanguageServer.Workspaces;
using CPcode.Compiler.Binding;
using CPcode.Compiler.Builtins;
using CPcode.Compiler.Navigation;
using CPcode.Compiler.Rules;
using CPcode.Compiler.Types;

namespace CPcode.Cli.LanguageServer.Features;

/// <summary>A declaration as code, and what it is for as Markdown.</summary>
internal sealed record Description(string Code, string Text);

/// <summary>
/// Describes functions, globals and what the language provides, for hovers, completion and signature help alike.
/// </summary>
internal static class Descriptions
{
    // A script may read $1000000.
    private const int MostParametersShown = 32;

    private static readonly Dictionary<string, string> Settings = new(StringComparer.OrdinalIgnoreCase)
    {
        [RuleSettings.Name] = "The rule's name in findings.",
        [RuleSettings.Description] = "What the rule finds.",
        [RuleSettings.Severity] = "How serious a finding is.",
        [RuleSettings.Patterns] = "The regular expressions whose matches are the rule's hits.",
        [RuleSettings.Keywords] = "The words whose occurrences are the rule's hits.",
        [RuleSettings.Threshold] = "The accepted hits that a message needs, 1 by default.",
        [RuleSettings.OptIn] = "1 keeps the rule out of the default rules.",
        [RuleSettings.Labels] = "The words that name this kind of value, as a heading, a key or in prose.",
        [RuleSettings.LabeledPatterns] =
            "The regular expressions whose matches are hits only where one of DLP_LABELS reaches them.",
        [RuleSettings.Fields] =
            "Names of fields. The whole decoded value of each field whose name ends in one of them is a hit.",
        [RuleSettings.OtherLabels] =
            "The words that say that a value is something else. Where one is the nearest label, the hit is set aside.",
        [RuleSettings.Edges] =
            "`\"number\"`, `\"token\"` or `\"value\"`: a hit must be a whole one, and no piece of something longer.",
        [RuleSettings.Tags] = "The groups to choose the rule by, such as `secrets` or `pci`.",
        [RuleSettings.Yields] = "1 drops a finding whose whole text another rule finds too.",
        [RuleSettings.Uses] =
            "The names of the rules, ready or your own, whose findings `run` reads with `findings` and `near`.",
        [RuleSettings.Dictionary] = "A data file of keywords, one on each line.",
        [RuleSettings.Index] = "A file that `cpcode index` wrote. Each matching record or passage is a hit.",
    };

    public static Description? Of(NameKey key, ProgramSnapshot program) =>
        (key.Kind, program.ScopeNamed(key.Scope)?.Scope) switch
        {
            (NameKind.Builtin, _) when BuiltinCatalog.Find(key.Name) is { } builtin => new(
                string.Join('\n', builtin.Signatures.Select(LabelOf)),
                TextOf(builtin)
            ),
            (NameKind.Constant, _) => new($"{key.Name.ToUpperInvariant()}: int", "A built-in constant."),
            (NameKind.SystemVariable, _) when key.Name == "time" => new(
                "system.time: int",
                "The seconds since 1970 UTC."
            ),
            (NameKind.HostVariable, _) => BuiltinVariables.Host.TryGetValue(key.Name, out var variable)
                ? new($"global:{variable.Name}: {variable.Type}", variable.Summary)
                : new($"global:{key.Name.ToUpperInvariant()}: any", "NULL unless the host sets it."),
            (NameKind.Scope, { } scope) => new($"scope {scope.Name}", $"`{scope.Identity.ProjectPath}`"),
            (NameKind.Function, _) when SignatureOf(key, program) is { } signature => new(
                "func " + signature.Label,
                signature.Documentation.Value
            ),
            (NameKind.Global, { } scope) => OfGlobal(key.Name, scope, program),
            _ => null,
        };

    public static SignatureInformation[] SignaturesOf(Builtin builtin) =>
        [
            .. builtin.Signatures.Select(signature => new SignatureInformation(
                LabelOf(signature),
                new Markup(TextOf(builtin)),
                [.. signature.Parameters.Select(parameter => new ParameterInformation(parameter.Display))]
            )),
        ];

    public static SignatureInformation? SignatureOf(NameKey key, ProgramSnapshot program)
    {
        if (
            program.ScopeNamed(key.Scope) is not { } index
            || index.Scope.Functions.FirstOrDefault(found => found.Key.Name == key.Name) is not { } function
        )
        {
            return null;
        }

        var inferred = program.SignaturesOf(index.Scope)?.Functions.GetValueOrDefault(function.Key);
        var count = Math.Max(function.Doc.Parameters.Length, function.Arguments is [.., var last] ? last.Position : 0);
        var parameters = Enumerable
            .Range(1, Math.Min(count, MostParametersShown))
            .Select(position =>
            {
                var type = inferred
                    ?.Parameters.Where(parameter => parameter.Position == position)
                    .Select(parameter => parameter.Type.ToString())
                    .FirstOrDefault()
                    ?? "any";
                var doc = function.Doc.Parameters.ElementAtOrDefault(position - 1);
                return new ParameterInformation($"{type} {doc?.Name ?? $"${position}"}", doc?.Text);
            })
            .ToArray();
        var label =
            $"{function.Name}({string.Join(", ", parameters.Select(parameter => parameter.Label))}) -> {inferred?.Result ?? CpType.Any}";
        return new SignatureInformation(label, new Markup(TextOf(function.Doc)), parameters);
    }

    private static Description? OfGlobal(string name, BoundScope scope, ProgramSnapshot program)
    {
        var setting = Settings.GetValueOrDefault(name);
        if (scope.Globals.FirstOrDefault(found => found.Key.Name == name) is not { } global)
        {
            return setting is null ? null : new(name.ToUpperInvariant(), setting);
        }

        var type = program.SignaturesOf(scope)?.GlobalType(global.Key) ?? CpType.Any;
        return new(
            $"{global.Name}: {type}",
            Paragraphs([global.Doc.Summary, setting, global.IsConfigured ? "Configured in the values file." : null])
        );
    }

    private static string LabelOf(BuiltinSignature signature) => $"{signature.Display} -> {signature.Result}";

    private static string TextOf(Builtin builtin) =>
        Paragraphs([
            builtin.Summary,
            builtin.Origin == BuiltinOrigin.Project
                ? "This definition is this project's own, and a Check Point gateway may differ."
                : null,
            builtin.Is(BuiltinTraits.Extension) ? "Not one of the standard functions." : null,
        ]);

    private static string TextOf(DocComment doc) =>
        Paragraphs([
            doc.Summary,
            .. doc
                .Parameters.Where(parameter => parameter.Text.Length > 0)
                .Select(parameter => $"`{parameter.Name}`: {parameter.Text}"),
            doc.Result is { Text.Length: > 0 } result ? $"Returns: {result.Text}" : null,
        ]);

    private static string Paragraphs(string?[] parts) =>
        string.Join("\n\n", parts.Where(part => !string.IsNullOrEmpty(part)));
}
