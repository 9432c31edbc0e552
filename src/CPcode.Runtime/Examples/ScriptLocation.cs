using CPcode.CompilerServices;
using CPcode.Files;
using IOPath = System.IO.Path;

namespace CPcode.Examples;

/// <summary>Where a script lies on this machine.</summary>
/// <param name="Path">Its full path.</param>
/// <param name="Root">The folder that the files of its examples must stay within.</param>
internal sealed record ScriptLocation(string Path, string Root)
{
    /// <summary>
    /// Finds the script of a compiled rule. An assembly holds no full path, so that builds are reproducible. Instead,
    /// <c>CPcode.Examples.targets</c> puts a list beside it: the project's folder, and then each script.
    /// </summary>
    /// <exception cref="InvalidOperationException">The rule was not built from a project on this machine.</exception>
    public static ScriptLocation Of(CpRule rule)
    {
        var library = CodeFormat.LibraryOf(rule.Definition.Load);
        var list = IOPath.Join(AppContext.BaseDirectory, $"{library}.cpcode-scripts");
        var name = IOPath.DirectorySeparatorChar + rule.Definition.Script.Replace('/', IOPath.DirectorySeparatorChar);
        if (File.Exists(list) && Find(name, File.ReadAllLines(list)) is { } path && File.Exists(path))
        {
            return new(path, path[..^(name.Length - 1)]);
        }

        throw new InvalidOperationException(
            $"The examples of the rule '{rule.Name}' stand in {rule.Definition.Script}, which was not found. "
                + $"Reference the project of '{library}', not its package, and run the tests where it was built."
        );
    }

    // A script outside the project is named only by the end of its path.
    private static string? Find(string name, string[] list) =>
        list.Skip(1)
            .Where(path => path.EndsWith(name, StringComparison.Ordinal))
            .OrderByDescending(path => path == list[0] + name)
            .ThenBy(path => RealPath.IsWithin(list[0], path))
            .FirstOrDefault();
}
