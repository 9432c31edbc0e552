namespace CPcode.Compiler.Builtins;

internal static partial class BuiltinCatalog
{
    public static readonly EquatableArray<BuiltinGroup> Groups =
    [
        Strings(),
        BinaryData(),
        Addresses(),
        Collections(),
        Patterns(),
        Files(),
        CheckDigits(),
        Labels(),
        Compounds(),
        Verdicts(),
        Miscellaneous(),
    ];

    private static readonly Dictionary<string, Builtin> ByName = Groups
        .SelectMany(group => group.Members)
        .ToDictionary(builtin => builtin.Name, StringComparer.OrdinalIgnoreCase);

    public static IEnumerable<Builtin> All => Groups.SelectMany(group => group.Members);

    public static Builtin? Find(string name) => ByName.Find(name);

    public static bool IsReserved(string name) => Find(name) is { } builtin && !builtin.Is(BuiltinTraits.Extension);
}
