using CPcode.Compiler.Text;

namespace CPcode.Compiler.Syntax;

internal static class Names
{
    public static bool IsValid(string name) =>
        name.Length is > 0 and <= SourceLimits.NameLength
        && Characters.IsLetter(name[0])
        && name.All(Characters.IsNamePart);

    /// <summary>The form in which names are compared, since they ignore case.</summary>
    public static string Key(string name) => name.ToLowerInvariant();
}
