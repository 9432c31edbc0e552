using CPcode.Compiler.Diagnostics;
using CPcode.Compiler.Text;
using CPcode.Compiler.Types;

namespace CPcode.Compiler.Values;

/// <summary>One entry of a values file. <see cref="Value"/> is null where the entry has an error.</summary>
internal sealed record ConfiguredValue(
    string Name,
    SourceSpan NameSpan,
    string Description,
    Constant? Value,
    EquatableArray<SourceSpan> Lines
);

/// <summary>A parsed <c>.values</c> file, which configures the globals of the script beside it.</summary>
internal sealed class ValuesFile(
    SourceFile file,
    EquatableArray<ConfiguredValue> values,
    IReadOnlyList<Diagnostic> diagnostics,
    Suppressions suppressions
)
{
    public SourceFile File => file;

    public EquatableArray<ConfiguredValue> Values => values;

    public IReadOnlyList<Diagnostic> Diagnostics => diagnostics;

    public Suppressions Suppressions => suppressions;

    public bool HasErrors => diagnostics.Any(diagnostic => diagnostic.IsError);

    public string PairingKey { get; } = Paths.PairingKey(file.Path);

    public static ValuesFile Parse(SourceFile file) => new ValuesParser(file).Parse();

    public static ValuesFile Unreadable(string path)
    {
        var empty = new SourceFile(path, "");
        var reason = new DiagnosticBag(empty);
        reason.UnreadableFile();
        return new ValuesFile(empty, [], reason.Items, new Suppressions());
    }
}
