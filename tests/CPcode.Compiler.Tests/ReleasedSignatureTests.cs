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
        var released = File.ReadAllLines(Repository.PathOf("tests/CPcode.Compiler.Tests/Released/signatures.txt"));

        Assert.NotEmpty(released);
        Assert.Empty(released.Except(members));
    }
}
