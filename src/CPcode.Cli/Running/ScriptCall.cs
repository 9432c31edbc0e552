using System.Globalization;
using CPcode.Cli.Scripts;
using CPcode.Compiler.Binding;
using CPcode.Compiler.Diagnostics;
using CPcode.Compiler.Emit;
using CPcode.Compiler.Linking;
using CPcode.Compiler.Rules;
using CPcode.Compiler.Types;
using CPcode.CompilerServices;

namespace CPcode.Cli.Running;

/// <summary>One function of a script, compiled so that it can be called with the values from a command line.</summary>
/// <param name="Load">Gives the scope, initialized.</param>
/// <param name="Invoke">Calls the function. Null for a script that has only an initializer.</param>
/// <param name="Rule">The scope's rule, where its hits decide whether the function is called.</param>
internal sealed record ScriptCall(Func<Execution, Script> Load, Func<Script, CpValue>? Invoke, RuleDefinition? Rule)
{
    private const string EntryClass = "CPcode.Generated.Entry";

    /// <summary>The names of the script's functions.</summary>
    public required IReadOnlyList<string> Functions { get; init; }

    /// <param name="path">The script.</param>
    /// <param name="words">The function's name and its arguments, or nothing for <c>run</c>.</param>
    public static ScriptCall Prepare(string path, string[] words)
    {
        var plain = ScriptProgram.OpenFile(path).Checked();
        var function = Find(plain.Requested[0].Scope, words.FirstOrDefault());

        // The public method takes only the types that inference chose, but a command line may pass anything.
        var program = function is null
            ? plain
            : plain.WithCall(function.Key, [.. words.Skip(1).Select(_ => CpType.Any)]);
        var model = program.Requested[0];
        var types = plain.Requested[0].Traits.FirstOrDefault(traits => traits.Key == function?.Key)?.HostParameters
            ?? [];
        var arguments = words
            .Skip(1)
            .Select((word, index) => ToValue(word, index < types.Length ? types[index] : HostType.Value))
            .ToArray();

        var entry = new LoadedProgram(program, EntrySource(model, function, arguments.Length)).Type(EntryClass);
        var invoke = entry.GetMethod("Invoke")?.CreateDelegate<Func<Script, CpValue[], CpValue>>();
        return new ScriptCall(
            entry.GetMethod("Load")!.CreateDelegate<Func<Execution, Script>>(),
            invoke is null ? null : script => invoke(script, arguments),
            words.Length == 0
            && model.Rule is { } rule
            && (RuleSettings.HasHits(model.Scope) || !rule.Uses.Items.IsEmpty)
                ? entry.GetMethod("Rule")!.CreateDelegate<Func<RuleDefinition>>()()
                : null
        )
        {
            Functions = [.. model.Scope.Functions.Select(known => known.Name)],
        };
    }

    private static BoundFunction? Find(BoundScope scope, string? name)
    {
        var function = scope.Functions.FirstOrDefault(candidate =>
            candidate.Name.Equals(name ?? RuleModel.RunName, StringComparison.OrdinalIgnoreCase)
        );
        if (function is not null || name is null)
        {
            return function;
        }

        var names = scope.Functions.Select(candidate => candidate.Name).ToList();
        var others = names.Count > 0 ? $"It has: {string.Join(", ", names)}." : "It has none.";
        var advice = Spelling.Closest(name, names) is { } meant ? $"Did you mean '{meant}'?" : others;
        throw new UsageException($"The script has no function '{name}'. {advice}");
    }

    private static bool IsInt(string word, HostType wanted, out int number)
    {
        if (!int.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out number))
        {
            return false;
        }

        var losesNothing = number.ToString(CultureInfo.InvariantCulture) == word;
        return losesNothing || wanted.Shape is HostShape.Int or HostShape.Bool;
    }

    private static CpValue ToValue(string word, HostType wanted) =>
        word switch
        {
            _ when wanted.Shape is HostShape.String or HostShape.Bytes => word,
            _ when IsInt(word, wanted, out var number) => number,
            ['0', 'x' or 'X', .. var digits]
                when int.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var bits) =>
                bits,
            _ when CpAddress.TryParse(word, out var address) => address,
            "NULL" => CpValue.Null,
            _ => word,
        };

    private static string EntrySource(ScopeModel model, BoundFunction? function, int argumentCount)
    {
        var script = model.Names.ScriptClassName;
        var call = model
            .Functions.FirstOrDefault(signature => signature.Key == function?.Key)
            ?.Call(
                Conversions.InScript,
                position =>
                    position <= argumentCount ? new Code($"arguments[{position - 1}]", CSharpType.Value) : Code.Null,
                CSharpText.Int(argumentCount),
                $"(({script})script)."
            );
        return $$"""
            #nullable enable
            namespace CPcode.Generated;

            using CPcode.CompilerServices;

            public static class Entry
            {
                public static Script Load(Execution execution) =>
                    execution.Load(CodeFormat.Current, static shared => new {{script}}(shared));
                {{(call is null ? "" : $"public static CpValue Invoke(Script script, CpValue[] arguments) => {call};")}}
                {{(model.Rule is null ? "" : $"public static RuleDefinition Rule() => {script}.DefineRule();")}}
            }
            """;
    }
}
