using System.Diagnostics;

namespace CPcode.Redaction;

/// <summary>
/// Hands a chat client's known values to the spans that record its messages, since no rule would find them there.
/// </summary>
internal static class KnownValuesOfSpans
{
    private const string Property = "CPcode.KnownValues";

    /// <summary>Gives the values to the model's spans that are under way.</summary>
    public static void Share(IReadOnlyList<CpKnownValue> values)
    {
        foreach (
            var span in Lineage(Activity.Current).Where(span => span.GetTagItem("gen_ai.operation.name") is not null)
        )
        {
            span.SetCustomProperty(Property, values);
        }
    }

    /// <summary>The values of a span, and of those that it lies in, as a tool's does.</summary>
    public static IEnumerable<CpKnownValue> Of(Activity span) =>
        Lineage(span).SelectMany(outer => outer.GetCustomProperty(Property) as IReadOnlyList<CpKnownValue> ?? []);

    private static IEnumerable<Activity> Lineage(Activity? span)
    {
        for (; span is not null; span = span.Parent)
        {
            yield return span;
        }
    }
}
