namespace CPcode.Compiler.Text;

/// <summary>Path arithmetic that gives the same result on every system, and never throws on an odd character.</summary>
internal static class Paths
{
    public const string ScriptExtension = ".cpc";
    public const string ValuesExtension = ".values";

    private static readonly char[] Separators = ['/', '\\'];

    public static bool IsScript(string path) => path.EndsWith(ScriptExtension, StringComparison.OrdinalIgnoreCase);

    public static bool IsValues(string path) => path.EndsWith(ValuesExtension, StringComparison.OrdinalIgnoreCase);

    public static string[] Segments(string path) => path.Split(Separators, StringSplitOptions.RemoveEmptyEntries);

    public static string FileName(string path) => path.Substring(path.LastIndexOfAny(Separators) + 1);

    public static string Folder(string path) => path.Substring(0, Math.Max(0, path.LastIndexOfAny(Separators)));

    public static string WithoutExtension(string path) => path.Substring(0, path.Length - Extension(path).Length);

    /// <summary>What a script and its values file have in common. Case is ignored, as it is in scope names.</summary>
    public static string PairingKey(string path) =>
        string.Join("/", Segments(WithoutExtension(path))).ToUpperInvariant();

    private static string Extension(string path)
    {
        var name = FileName(path);
        var dot = name.LastIndexOf('.');
        return dot >= 0 ? name.Substring(dot) : "";
    }
}
