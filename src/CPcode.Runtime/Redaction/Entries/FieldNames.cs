using System.Runtime.CompilerServices;
using CPcode.Scanning;

namespace CPcode.Redaction;

/// <summary>
/// Tells whether a name is among hidden or allowed fields. It asks a scanner, so that names match as in a text.
/// </summary>
internal static class FieldNames
{
    private static readonly ConditionalWeakTable<IReadOnlyList<string>, CpScanner> Scanners = [];

    public static bool Match(IReadOnlyList<string> fields, string name) =>
        fields.Count > 0 && Scanners.GetValue(fields, ScannerFor).ScanUnlessClean("x", name) is not null;

    private static CpScanner ScannerFor(IReadOnlyList<string> fields) =>
        new(NamedFields.RulesOf(new() { HiddenFields = fields }));
}
