using CPcode.Scanning;

namespace CPcode.CompilerServices;

public static partial class Builtins
{
    /// <summary><c>has_label()</c>.</summary>
    public static bool? HasLabel(Execution execution) => execution.Hit?.Evidence.IsOwn ?? false;

    /// <summary><c>has_field_label()</c>.</summary>
    public static bool? HasFieldLabel(Execution execution) => execution.Hit?.Evidence.Kind == EvidenceKind.Field;

    /// <summary><c>field_syntax()</c>.</summary>
    public static CpString? FieldSyntax(Execution execution) =>
        execution.Hit is { } hit ? SyntaxNames.All[(int)hit.Naming.Field.Spelling.Syntax] : default(CpString?);

    /// <summary><c>field_is_quoted()</c>.</summary>
    public static bool? FieldIsQuoted(Execution execution) =>
        execution.Hit is { Naming.Field.Spelling.Quote: not '\0' };

    /// <summary><c>field_parent()</c>.</summary>
    public static CpString? FieldParent(Execution execution)
    {
        if (
            execution.Hit?.Naming is not { Reading.Window: { } window, Field: var field }
            || field.Start < window.Origin
        )
        {
            return null;
        }

        return Copy(
            execution,
            FieldSurroundings.ParentOf(window.Text, (int)(field.Start - window.Origin), field.Spelling)
        );
    }

    /// <summary><c>field_neighbors()</c>.</summary>
    public static CpList? FieldNeighbors(Execution execution)
    {
        if (
            execution.Hit?.Naming is not { Reading.Window: { } window, Field: var field }
            || field.Start < window.Origin
        )
        {
            return CpList.Empty;
        }

        var (start, end) = (
            (int)(field.Start - window.Origin),
            (int)Math.Min(window.Length, field.End - window.Origin)
        );
        return FieldSurroundings.NeighborsOf(window.Text, start, end, field.Spelling) is { } names
            ? CpList.Wrap([.. names])
            : CpList.Empty;
    }

    /// <summary><c>label()</c>.</summary>
    public static CpString? Label(Execution execution) =>
        execution.Hit is { } hit ? Copy(execution, hit.Evidence.Text.Span) : null;

    private static CpString? Copy(Execution execution, ReadOnlySpan<byte> text)
    {
        if (text.IsEmpty)
        {
            return null;
        }

        var result = execution.NewString(text.Length, out var bytes);
        text.CopyTo(bytes);
        return result;
    }

    private static class SyntaxNames
    {
        /// <summary>In the order of <see cref="Scanning.FieldSyntax"/>.</summary>
        public static readonly CpString[] All =
        [
            "prose",
            "given",
            "json",
            "markup",
            "table",
            "setting",
            "code",
            "command",
        ];
    }
}
