using CPcode.Compiler.Binding;
using CPcode.Compiler.Naming;
using CPcode.Compiler.Rules;
using CPcode.Compiler.Types;
using CPcode.Patterns;

namespace CPcode.Compiler.Emit;

/// <summary>Writes the members through which the scanner sees a script as a rule.</summary>
internal sealed class RuleEmitter(CodeWriter writer, ScriptContext script, RuleModel rule)
{
    private static readonly Conversions Convert = Conversions.InScript;

    public void Write()
    {
        writer.Gap();
        writer.Line("internal static RuleDefinition DefineRule() => new()");
        writer.Block(WriteDefinition, end: "};");

        if (rule.Validate is not null)
        {
            WriteCall("CallValidate", RuleModel.ValidateName, ["hit", "before", "after"]);
        }

        if (rule.Run is not null)
        {
            WriteCall("CallRun", RuleModel.RunName, []);
        }
    }

    private void WriteDefinition()
    {
        writer.Line($"Name = {CSharpText.Quote(rule.Name)},");
        writer.Line($"Script = {CSharpText.Quote(script.Model.Scope.Identity.ProjectPath)},");
        writer.Line($"Description = {CSharpText.Quote(rule.Description)},");
        writer.Line($"Severity = CpSeverity.{CSharpNames.Pascal(rule.Severity)},");
        writer.Line($"Threshold = {CSharpText.Int(rule.Threshold)},");
        WriteList("Tags", rule.Tags);
        WritePatterns("Patterns", rule.Patterns, isLabeled: false);
        WritePatterns("LabeledPatterns", rule.LabeledPatterns, isLabeled: true);
        WriteList("Keywords", rule.Keywords);
        WriteList("Fields", rule.Fields);
        WriteList("Labels", rule.Labels);
        WriteList("OtherLabels", rule.OtherLabels);
        WriteList("Uses", rule.Uses);
        WriteText("Edges", rule.Edges);
        WriteText("Dictionary", rule.Dictionary);
        WriteText("Index", rule.Index);
        if (rule.Dictionary.Length + rule.Index.Length > 0)
        {
            writer.Line($"Data = {script.DataFiles},");
        }

        if (rule.Yields)
        {
            writer.Line("Yields = true,");
        }

        WriteNeeds("Validate", rule.Validate);
        WriteNeeds("Run", rule.Run);
        var scriptClass = script.Model.Names.ScriptClassName;
        var create = $"static shared => new {scriptClass}(shared)";
        writer.Line($"Load = static execution => execution.Load({GeneratedFormat.Version}, {create}),");
    }

    private void WriteText(string property, string text)
    {
        if (text.Length > 0)
        {
            writer.Line($"{property} = {CSharpText.Quote(text)},");
        }
    }

    private void WriteList(string property, ListConstant list)
    {
        if (!list.Items.IsEmpty)
        {
            script.Constants.Use = $"Rule{property}";
            writer.Line($"{property} = {script.Constants.Get(list)},");
        }
    }

    private void WritePatterns(string property, ListConstant patterns, bool isLabeled)
    {
        WriteList(property, patterns);
        var trees = patterns
            .Items.Select(item =>
                item is StrConstant text ? PatternParser.Parse(text.ToArray(), PatternFlags.None, out _) : null
            )
            .ToList();
        if (trees.Count > 0 && !trees.Contains(null))
        {
            var compiled = PatternWriter.Write(trees!, EdgeKinds.Neighbors(rule.Edges, isLabeled));
            writer.Line($"Compiled{property} = \"{compiled}\",");
        }
    }

    private void WriteNeeds(string property, RuleFunctionModel? function)
    {
        if (function is not null)
        {
            var variables = string.Join(", ", function.HostVariables.Select(CSharpText.Quote));
            var keeps = function.KeepsArguments ? "true" : "false";
            writer.Line($"{property} = new() {{ HostVariables = [{variables}], KeepsArguments = {keeps} }},");
        }
    }

    private void WriteCall(string method, string function, string[] parameters)
    {
        var callee = script.Signatures.Functions[new MemberKey(script.Model.Scope.Name, function)];
        var call = callee.Call(
            Convert,
            position => position <= parameters.Length ? new Code(parameters[position - 1], CSharpType.Str) : Code.Null,
            CSharpText.Int(parameters.Length)
        );
        var declarations = string.Join(", ", parameters.Select(name => $"CpString {name}"));
        writer.Gap();
        writer.Line($"public override bool {method}({declarations}) => {Convert.Truth(call)};");
    }
}
