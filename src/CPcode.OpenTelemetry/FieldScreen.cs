using CPcode.Redaction;
using CPcode.Scanning;

namespace CPcode.OpenTelemetry;

/// <summary>Clears a span whose fields have no label and no hit. It scans only new fields, since most recur from span to span.</summary>
/// <remarks>A field replaces any other in its slot of the table, so threads need no lock.</remarks>
internal sealed class FieldScreen(CpRedactor redactor)
{
    private const int Slots = 1024;

    private readonly Cleared?[] _cleared = new Cleared?[Slots];

    public bool Clears(List<Field> fields)
    {
        var rules = redactor.Scanner.RuleSet;
        var screen = new EntryScreen(stackalloc char[EntryScreen.BufferLength]);
        List<Field>? unknown = null;
        foreach (var field in fields)
        {
            if (_cleared[SlotOf(field)] is { } known && known.Rules == rules && known.Field == field)
            {
                continue;
            }

            if (!screen.TryAdd(field.Key, field.Text))
            {
                return false;
            }

            (unknown ??= []).Add(field);
        }

        if (unknown is not null && !screen.IsClean(redactor))
        {
            return false;
        }

        foreach (var field in unknown ?? [])
        {
            _cleared[SlotOf(field)] = new(rules, field);
        }

        return true;
    }

    private static int SlotOf(Field field) => field.GetHashCode() & (Slots - 1);

    /// <summary>A field that was cleared, and by which rules. They are replaced when the app's settings change.</summary>
    private sealed record Cleared(RuleSet Rules, Field Field);
}
