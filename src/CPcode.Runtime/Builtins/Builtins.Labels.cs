using CPcode.Scanning;

namespace CPcode.CompilerServices;

public static partial class Builtins
{
    /// <summary><c>has_label()</c>.</summary>
    public static bool? HasLabel(Execution execution) => execution.Hit?.Evidence.IsOwn ?? false;

    /// <summary><c>has_field_label()</c>.</summary>
    public static bool? HasFieldLabel(Execution execution) => execution.Hit?.Evidence.Kind == EvidenceKind.Field;

    /// <summary><c>label()</c>.</summary>
    public static CpString? Label(Execution execution)
    {
        if (execution.Hit is not { Evidence.Text.Length: > 0 } hit)
        {
            return null;
        }

        var text = hit.Evidence.Text.Span;
        var result = execution.NewString(text.Length, out var bytes);
        text.CopyTo(bytes);
        return result;
    }
}
