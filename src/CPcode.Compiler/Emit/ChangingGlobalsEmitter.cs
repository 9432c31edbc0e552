using CPcode.Compiler.Binding;
using CPcode.Compiler.Linking;
using CPcode.Compiler.Types;

namespace CPcode.Compiler.Emit;

/// <summary>
/// Writes the members through which the runtime sets back and measures the globals that functions change.
/// </summary>
internal sealed class ChangingGlobalsEmitter(CodeWriter writer, ScriptContext script)
{
    // Each global takes room in the frame of the method that measures it.
    private const int GlobalsPerMethod = 100;

    public void Write()
    {
        var changed = new HashSet<MemberKey>(
            script.Model.Scope.Functions.SelectMany(function => function.Footprint.Writes)
        );
        var globals = script.Model.Globals.Where(global => changed.Contains(global.Key)).ToList();
        if (globals.Count > 0)
        {
            WriteSave(globals);
        }

        var growing = globals.FindAll(global => global.Type.Kinds.Has(Kinds.Str | Kinds.Container | Kinds.Pattern));
        if (growing.Count > 0)
        {
            WriteMeasure(growing.ConvertAll(global => global.FieldName));
        }
    }

    // The scanner starts every message from the globals that the initializer left.
    private void WriteSave(List<GlobalSignature> globals)
    {
        writer.Gap();
        writer.Block("protected override global::System.Action SaveGlobals()", () =>
        {
            foreach (var global in globals)
            {
                var isChangedInPlace = global.HasElementStores && CSharpType.For(global.Type.Kinds).CanHoldArray;
                var value = isChangedInPlace ? $"Ops.Share({global.FieldName})" : global.FieldName;
                writer.Line($"var saved{global.FieldName} = {value};");
            }

            writer.Line("return () =>");
            writer.Block(
                () => globals.ForEach(global => writer.Line($"{global.FieldName} = saved{global.FieldName};")),
                end: "};"
            );
        });
    }

    private void WriteMeasure(List<string> fields)
    {
        writer.Gap();
        List<string> terms = [SizeOfBatchAt(0)];
        for (var start = GlobalsPerMethod; start < fields.Count; start += GlobalsPerMethod)
        {
            var method = script.NewMemberName("MeasureMoreGlobals");
            writer.Line($"private long {method}() => {SizeOfBatchAt(start)};");
            terms.Add($"{method}()");
        }

        writer.Line($"protected override long? MeasureGlobals() => {string.Join(" + ", terms)};");

        string SizeOfBatchAt(int start) => $"SizeOf([{string.Join(", ", fields.Skip(start).Take(GlobalsPerMethod))}])";
    }
}
