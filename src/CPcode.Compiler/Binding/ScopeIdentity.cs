using CPcode.Compiler.Diagnostics;
using CPcode.Compiler.Naming;
using CPcode.Compiler.Syntax;
using CPcode.Compiler.Text;

namespace CPcode.Compiler.Binding;

/// <summary>What the generated code is for.</summary>
internal enum EmitMode
{
    /// <summary>A project, whose C# implements the <c>@host</c> functions.</summary>
    Project,

    /// <summary>The tool, which runs their bodies.</summary>
    Tool,

    /// <summary>The tool, which is also told of each statement that runs.</summary>
    Traced,
}

/// <summary>What the build says about a script.</summary>
/// <param name="ProjectPath">Its path within the project, which is the same on every machine.</param>
internal sealed record ScopeSettings(string ProjectPath)
{
    public string RootNamespace { get; init; } = "";

    public string? RuleListName { get; init; }

    public string? Scope { get; init; }

    public string? Namespace { get; init; }

    public string? ClassName { get; init; }

    public string? Visibility { get; init; }

    /// <summary>The path for the debugger, where <c>PathMap</c> changes it.</summary>
    public string? MappedPath { get; init; }

    public EmitMode Mode { get; init; }
}

/// <summary>
/// What a scope is called, in CPcode and in C#. The class may still be renamed, should it clash with another.
/// </summary>
internal sealed record ScopeIdentity(string Name, string Namespace, string ClassName, bool IsPublic, string ProjectPath)
{
    /// <summary>The full name of the class that lists its project's rules.</summary>
    public required string RuleList { get; init; }

    public static ScopeIdentity From(ScopeSettings settings, DiagnosticBag diagnostics)
    {
        var segments = Paths.Segments(settings.ProjectPath);
        var folders = segments.Take(segments.Length - 1).ToList();
        var stem = Paths.WithoutExtension(segments.LastOrDefault() ?? "");
        var name = new string([
            .. (folders.Count == 0 ? stem : $"{folders[^1]}_{stem}").Select(c => Characters.IsNamePart(c) ? c : '_'),
        ]);
        var rootParts = settings
            .RootNamespace.Split(['.'], StringSplitOptions.RemoveEmptyEntries)
            .Select(CSharpNames.Sanitize);
        var folderParts = folders
            .SelectMany(folder => folder.Split(['.'], StringSplitOptions.RemoveEmptyEntries))
            .Select(CSharpNames.PascalKeepingCapitals);

        var scope = Checked(settings.Scope, "CPcodeScope", Names.IsValid, "a CPcode name, such as rules_cards");
        var space = Checked(settings.Namespace, "CPcodeNamespace", IsNamespace, "a C# namespace, such as MyApp.Rules");
        var className = Checked(
            settings.ClassName,
            "CPcodeClassName",
            CSharpNames.IsIdentifier,
            "a C# class name, such as Cards"
        );
        var visibility = Checked(settings.Visibility, "CPcodeVisibility", IsVisibility, "public or internal");
        var ruleList = Checked(
            settings.RuleListName,
            "CPcodeRuleListName",
            CSharpNames.IsIdentifier,
            "a C# class name"
        );

        return new ScopeIdentity(
            Names.Key(scope ?? name),
            space ?? string.Join(".", rootParts.Concat(folderParts)),
            className ?? CSharpNames.Pascal(stem),
            IsPublic: Names.Key(visibility ?? "public") == "public",
            string.Join("/", segments)
        )
        {
            RuleList = string.Join(".", rootParts.Append(ruleList ?? "CPcodeRules")),
        };

        string? Checked(string? value, string setting, Func<string, bool> isValid, string expected)
        {
            if (value is null || isValid(value))
            {
                return value;
            }

            diagnostics.InvalidBuildSetting(setting, value, expected);
            return null;
        }
    }

    private static bool IsNamespace(string value) => value.Split('.').All(CSharpNames.IsIdentifier);

    private static bool IsVisibility(string value) => Names.Key(value) is "public" or "internal";
}
