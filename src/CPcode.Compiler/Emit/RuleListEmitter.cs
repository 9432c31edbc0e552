using CPcode.Compiler.Naming;
using CPcode.Compiler.Rules;

namespace CPcode.Compiler.Emit;

/// <summary>
/// Writes the class that lists an assembly's rules, so that nothing has to look for them by reflection.
/// </summary>
internal static class RuleListEmitter
{
    private const string ListType = "global::System.Collections.Generic.IReadOnlyList<global::CPcode.CpRule>";

    public static GeneratedFile Emit(RuleListModel list)
    {
        var writer = new CodeWriter();
        var dot = list.FullName.LastIndexOf('.');
        ScopeEmitter.WriteHeader(writer);
        writer.InNamespace(list.FullName.Substring(0, Math.Max(0, dot)), () =>
        {
            writer.Doc("summary", "The rules that are compiled into this assembly.");
            writer.Line(PublicClassEmitter.GeneratedCodeAttribute);
            writer.Block($"public static partial class {CSharpNames.Escape(list.FullName.Substring(dot + 1))}", () =>
                WriteMembers(writer, list)
            );
        });
        return new GeneratedFile("CPcodeRules.g.cs", writer.ToString(), []);
    }

    private static void WriteMembers(CodeWriter writer, RuleListModel list)
    {
        writer.Doc("summary", "Every rule, in the order of its file's path.");
        writer.Line($"public static {ListType} All {{ get; }} =");
        writer.Line($"{HostValues.Services}.CodeFormat.Rules({GeneratedFormat.Version}, static () =>");
        writer.Block(
            () =>
            {
                foreach (var (script, _) in list.Rules)
                {
                    writer.Line($"global::{ScriptClassEmitter.Namespace}.{script}.DefineRule(),");
                }
            },
            start: "[",
            end: "]);"
        );

        var defaults = Enumerable.Range(0, list.Rules.Length).Where(index => !list.Rules[index].IsOptIn).ToList();
        var items = string.Join(", ", defaults.Select(index => $"All[{CSharpText.Int(index)}]"));
        var value = defaults.Count == list.Rules.Length ? "All" : $"[{items}]";
        writer.Gap();
        writer.Doc("summary", "Every rule that does not set <c>DLP_OPT_IN</c>.");
        writer.Line($"public static {ListType} Default {{ get; }} = {value};");
    }
}
