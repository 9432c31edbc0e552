using System.Globalization;
using CPcode.Compiler.Binding;
using CPcode.Compiler.Syntax;
using CPcode.Compiler.Text;
using CPcode.Compiler.Types;
using CPcode.Patterns;

namespace CPcode.Compiler.Rules;

/// <summary>Reads the value of one <c>DLP_</c> setting at a time, and reports what is wrong with it.</summary>
/// <param name="scope">The scope.</param>
/// <param name="constants">The program's constants.</param>
/// <param name="followsErrors">
/// Whether an error, here or in a scope that this one names, may be why a setting has no value.
/// </param>
internal sealed class SettingReader(BoundScope scope, ConstantGlobals constants, bool followsErrors)
{
    public SettingPlaces Places { get; } = new(scope);

    public static void Report(SettingPlace place, string problem, string? suggestion = null) =>
        place.Diagnostics.InvalidRuleSetting(place.Span, problem, suggestion);

    public GlobalDeclaration? Find(string setting) => RuleSettings.Find(scope, setting);

    public string? Text(string setting, Func<string, bool> isValid, string expected) =>
        Value<StrConstant>(setting, text => isValid(text.ToText()), expected)?.ToText();

    public int? Number(string setting, Func<int, bool> isValid, string expected) =>
        Value<IntConstant>(setting, number => isValid(number.Value), expected)?.Value;

    /// <summary>The entries of a list that are valid.</summary>
    public ListConstant Entries(string setting)
    {
        if (Value<ListConstant>(setting, _ => true, "a list, as in [\"first\", \"second\"]") is not { } list)
        {
            return new ListConstant([]);
        }

        var entries = list
            .Items.Select((item, index) => Entry(setting, item, index))
            .OfType<Constant>()
            .ToEquatableArray();
        return entries.Equals(list.Items) ? list : new ListConstant(entries);
    }

    /// <summary>What an entry of a setting must be, if it is not that.</summary>
    private static string? UnmetDemand(string setting, string entry) =>
        setting switch
        {
            RuleSettings.Keywords when entry.Trim().Length == 0 => "a str that is not empty",
            RuleSettings.Labels or RuleSettings.OtherLabels when !IsLabel(entry) =>
                "plain words, such as \"tax id\". A label is no regular expression",
            RuleSettings.Fields when !IsLabel(entry) =>
                "the last words of a name, such as \"access code\". It is no regular expression",
            RuleSettings.Tags when !entry.All(IsTagPart) => "one word, such as \"pci\"",
            _ => null,
        };

    private static bool IsLabel(string entry) =>
        entry.Any(char.IsLetterOrDigit) && entry.IndexOfAny(['\\', '|', '(', '[', '?', '*']) < 0;

    private static bool IsTagPart(char character) => char.IsLetterOrDigit(character) || character is '-' or '_' or '.';

    private T? Value<T>(string setting, Func<T, bool> isValid, string expected)
        where T : Constant
    {
        if (Find(setting) is not { } global)
        {
            return null;
        }

        switch (constants[global.Key])
        {
            case T value when isValid(value):
                return value;
            case not null:
                Report(Places.OfValue(global), $"{setting} must be {expected}.");
                break;
            case null when !followsErrors:
                Report(
                    Places.OfName(global),
                    $"{setting} must be known at compile time. "
                        + "Assign it once, at the top level, from literals, cat(), listcombine() and other such globals."
                );
                break;
        }

        return null;
    }

    private StrConstant? Entry(string setting, Constant item, int index)
    {
        // A values file reads a bare 2024 as an int.
        var entry = item is IntConstant number
            ? new StrConstant(number.Value.ToString(CultureInfo.InvariantCulture))
            : item as StrConstant;
        var demand = entry is { Bytes.Length: > 0 } ? UnmetDemand(setting, entry.ToText()) : "a str that is not empty";
        if (demand is not null)
        {
            var advice = item is PatternConstant ? " Leave out pattern(), and write its flags as in \"(?i)word\"." : "";
            Report(Places.OfEntry(Find(setting)!, index), $"Each entry of {setting} must be {demand}.{advice}");
            return null;
        }

        var holdsPatterns = setting is RuleSettings.Patterns or RuleSettings.LabeledPatterns;
        if (holdsPatterns && PatternParser.Validate(entry!.ToArray()) is { } error)
        {
            ReportPattern(Places.OfEntry(Find(setting)!, index), error);
            return null;
        }

        return entry;
    }

    private static void ReportPattern(SettingPlace place, PatternError error)
    {
        var (text, span) = (place.File.Text, place.Span);
        if (text.At(span.Start) is '"' or '\'' && StringLiteral.FindEnd(text, span.Start, span.End) == span.End)
        {
            span = StringLiteral.Locate(text, span, error.Offset, error.Length);
        }

        place.Diagnostics.InvalidPattern(span, error.Message);
    }
}
