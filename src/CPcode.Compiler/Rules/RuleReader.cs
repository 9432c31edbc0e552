using CPcode.Compiler.Binding;
using CPcode.Compiler.Diagnostics;
using CPcode.Patterns;

namespace CPcode.Compiler.Rules;

/// <summary>
/// Makes a rule of a scope's <c>DLP_</c> settings. It reports each mistake, since a rule that is set up wrongly finds
/// nothing and says nothing.
/// </summary>
/// <param name="scope">The scope.</param>
/// <param name="constants">The program's constants.</param>
/// <param name="followsErrors">
/// Whether an error, here or in a scope that this one names, may be why a setting has no value.
/// </param>
internal sealed class RuleReader(BoundScope scope, ConstantGlobals constants, bool followsErrors)
{
    private const string FileName = "the name of a data file";

    private static readonly string[] Severities = ["low", "medium", "high", "critical"];

    private readonly SettingReader _settings = new(scope, constants, followsErrors);

    public IEnumerable<Diagnostic> Diagnostics => Places.Diagnostics;

    private SettingPlaces Places => _settings.Places;

    /// <summary>Whether an error has been reported, from which further ones would only follow.</summary>
    private bool IsExplained => followsErrors || Diagnostics.Any(diagnostic => diagnostic.IsError);

    /// <summary>The rule, or null where the scope is none.</summary>
    /// <param name="takenNames">The scope of each rule that has been read, by the rule's name.</param>
    /// <param name="uses">Which of the program's rules use which.</param>
    public RuleModel? Read(Dictionary<string, BoundScope> takenNames, UsedRules uses)
    {
        ReportMisspellings();
        var hitSetting = RuleSettings.OfHits.Select(_settings.Find).FirstOrDefault(setting => setting is not null);
        if (hitSetting is null && !scope.Functions.Any(function => function.Key.Name == RuleModel.RunName))
        {
            ReportStraySetting();
            return null;
        }

        var rule = ReadSettings(hasHits: hitSetting is not null);
        if (hitSetting is not null && !IsExplained)
        {
            ReportIfNeverHits(rule, hitSetting);
        }

        if (!IsExplained)
        {
            uses.Check(scope, rule, Places);
        }

        ReportTakenName(rule.Name, takenNames.GetOrAdd(rule.Name, () => scope));
        return rule;
    }

    private static bool IsName(string name) => name.Trim().Length > 0 && !name.Any(char.IsControl);

    private RuleModel ReadSettings(bool hasHits)
    {
        var name = _settings.Text(RuleSettings.Name, IsName, "a str of one line that is not blank");
        var severity = _settings.Text(
            RuleSettings.Severity,
            Severities.Contains,
            "\"low\", \"medium\", \"high\" or \"critical\""
        );
        var threshold = _settings.Number(
            RuleSettings.Threshold,
            count => count >= 1 && hasHits,
            hasHits ? "an int of 1 or more" : "left out of a rule that has no patterns, keywords or fields"
        );
        var edges = _settings.Text(
            RuleSettings.Edges,
            kind => kind is EdgeKinds.Number or EdgeKinds.Token or EdgeKinds.Value,
            $"\"{EdgeKinds.Number}\", \"{EdgeKinds.Token}\" or \"{EdgeKinds.Value}\""
        );
        return new RuleModel(name ?? scope.Name)
        {
            Description = _settings.Text(RuleSettings.Description, _ => true, "a str") ?? "",
            Severity = severity ?? RuleModel.DefaultSeverity,
            Threshold = threshold ?? 1,
            IsOptIn = _settings.Number(RuleSettings.OptIn, flag => flag is 0 or 1, "1 or 0") == 1,
            Yields = _settings.Number(RuleSettings.Yields, flag => flag is 0 or 1, "1 or 0") == 1,
            Patterns = _settings.Entries(RuleSettings.Patterns),
            Keywords = _settings.Entries(RuleSettings.Keywords),
            Labels = _settings.Entries(RuleSettings.Labels),
            LabeledPatterns = _settings.Entries(RuleSettings.LabeledPatterns),
            Fields = _settings.Entries(RuleSettings.Fields),
            OtherLabels = _settings.Entries(RuleSettings.OtherLabels),
            Edges = edges ?? "",
            Tags = _settings.Entries(RuleSettings.Tags),
            Uses = _settings.Entries(RuleSettings.Uses),
            Dictionary = _settings.Text(RuleSettings.Dictionary, IsName, FileName) ?? "",
            Index = _settings.Text(RuleSettings.Index, IsName, FileName) ?? "",
        };
    }

    private void ReportIfNeverHits(RuleModel rule, GlobalDeclaration hitSetting)
    {
        var hasLabeledPatterns = !rule.LabeledPatterns.Items.IsEmpty;
        var hasPlainHits = !rule.Patterns.Items.IsEmpty || !rule.Keywords.Items.IsEmpty || !rule.Fields.Items.IsEmpty;
        var hasFile = rule.Dictionary.Length + rule.Index.Length > 0;
        if (hasLabeledPatterns && rule.Labels.Items.IsEmpty)
        {
            SettingReader.Report(
                Places.OfName(_settings.Find(RuleSettings.LabeledPatterns)!),
                "No label can reach these patterns, so they never hit. Add DLP_LABELS."
            );
        }
        else if (!hasLabeledPatterns && !hasPlainHits && !hasFile)
        {
            SettingReader.Report(
                Places.OfValue(hitSetting),
                "With no pattern, keyword or field, this rule can never match. Add one."
            );
        }
    }

    private void ReportStraySetting()
    {
        var stray = scope.Globals.FirstOrDefault(global => RuleSettings.IsSetting(global.Name));
        if (stray is not null && !Diagnostics.Any(diagnostic => diagnostic.IsError))
        {
            SettingReader.Report(
                Places.OfName(stray),
                $"{stray.Name} has no effect, since this scope is no rule. Give it DLP_PATTERNS, DLP_KEYWORDS, DLP_FIELDS or 'func run'."
            );
        }
    }

    private void ReportTakenName(string name, BoundScope owner)
    {
        if (owner != scope)
        {
            SettingReader.Report(
                _settings.Find(RuleSettings.Name) is { } setting ? Places.OfValue(setting) : Places.OfFile,
                $"The rule in '{owner.Identity.ProjectPath}' is also named '{name}'. Give one another DLP_NAME."
            );
        }
    }

    // Other names that start with DLP_ stay free for scripts that were written for a gateway.
    private void ReportMisspellings()
    {
        const string Prefix = "DLP";
        var unknown = scope.Globals.Where(global =>
            global.Name.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase) && !RuleSettings.IsSetting(global.Name)
        );
        foreach (var global in unknown)
        {
            var meant = Spelling.Closest(
                global.Name.Substring(Prefix.Length),
                RuleSettings.All.Select(setting => setting.Substring(Prefix.Length))
            );
            var isRead = scope.Bodies.Any(body => body.Footprint.Reads.Contains(global.Key));
            if (meant is not null && _settings.Find(Prefix + meant) is null && !isRead)
            {
                var problem = $"There is no setting '{global.Name}'.";
                SettingReader.Report(Places.OfName(global), problem, Prefix + meant);
            }
        }
    }
}
