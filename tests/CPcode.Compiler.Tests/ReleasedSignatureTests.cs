using Microsoft.CodeAnalysis;

namespace CPcode.Compiler.Tests;

/// <summary>Users' programs depend on generated names and inferred types, so even a sharper inference would break them.</summary>
public sealed class ReleasedSignatureTests
{
    private static readonly SymbolDisplayFormat Format = new(
        typeQualificationStyle: SymbolDisplayTypeQualificationStyle.NameOnly,
        genericsOptions: SymbolDisplayGenericsOptions.IncludeTypeParameters,
        memberOptions: SymbolDisplayMemberOptions.IncludeType | SymbolDisplayMemberOptions.IncludeParameters,
        parameterOptions: SymbolDisplayParameterOptions.IncludeParamsRefOut
            | SymbolDisplayParameterOptions.IncludeType
            | SymbolDisplayParameterOptions.IncludeName
            | SymbolDisplayParameterOptions.IncludeDefaultValue,
        miscellaneousOptions: SymbolDisplayMiscellaneousOptions.UseSpecialTypes
            | SymbolDisplayMiscellaneousOptions.IncludeNullableReferenceTypeModifier
    );

    [Fact]
    public void The_conformance_programs_keep_every_member_that_they_were_released_with()
    {
        var run = new GeneratorRun([
            .. ConformanceCase.All.Values.Where(test => test.Output is not null).SelectMany(test => test.Files),
        ]);
        var members =
            from type in run.Output.GetSymbolsWithName(_ => true, SymbolFilter.Type).Cast<INamedTypeSymbol>()
            from member in type.GetMembers()
            where
                type.DeclaredAccessibility == Accessibility.Public
                && member
                    is { DeclaredAccessibility: Accessibility.Public, CanBeReferencedByName: true, Name: not "Context" }
            select $"{type}: {member.ToDisplayString(Format)}";
        var released = Released().Where(line => !IsForHost(line)).ToList();

        Assert.NotEmpty(released);
        Assert.Empty(released.Except(members));
    }

    [Fact]
    public void Host_functions_keep_the_partial_methods_that_users_implement()
    {
        string[] types =
        [
            "int",
            "int?",
            "bool",
            "bool?",
            "str",
            "str?",
            "bytes",
            "list",
            "array",
            "pattern",
            "ipv4host",
            "tag",
            "any",
        ];
        var functions = types.Select(
            (type, index) => $"## @host\n## @param {type} value\n## @returns {type}\nfunc ask_{index} {{ }}\n"
        );
        var run = new GeneratorRun(
            ("hosted.cpc", string.Concat(functions) + "## @host\n## @param str context\nfunc tell { }")
        );

        var methods = run
            .Output.GetTypeByMetadataName("MyApp.Hosted")!
            .GetMembers()
            .OfType<IMethodSymbol>()
            .Where(method =>
                method is { IsPartialDefinition: true, IsStatic: true, DeclaredAccessibility: Accessibility.Private }
            )
            .Select(method => $"{method.ContainingType}: {method.ToDisplayString(Format)}");

        Assert.Equal(Released().Where(IsForHost).Order(), methods.Order());
    }

    private static bool IsForHost(string line) => line.StartsWith("MyApp.Hosted:", StringComparison.Ordinal);

    private static string[] Released() =>
        File.ReadAllLines(Repository.PathOf("tests/CPcode.Compiler.Tests/Released/signatures.txt"));
}
