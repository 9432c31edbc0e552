using System.Runtime.InteropServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace CPcode.Cli.Scripts;

/// <summary>Compiles generated C# in memory, against the framework that the tool runs on.</summary>
internal static class AssemblyBuilder
{
    private static readonly string[] Framework =
    [
        "System.Private.CoreLib",
        "System.Runtime",
        "System.Collections",
        "System.Memory",
        "System.Net.Primitives",
        "System.Net.NetworkInformation",
    ];

    public static byte[] Build(AssemblyInputs inputs)
    {
        var references = Framework
            .Select(name => Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), name + ".dll"))
            .Append(typeof(CpContext).Assembly.Location);
        var compilation = CSharpCompilation.Create(
            "Rules",
            inputs.Sources.Select(source =>
                CSharpSyntaxTree.ParseText(source, new CSharpParseOptions(LanguageVersion.Latest))
            ),
            references.Select(path => MetadataReference.CreateFromFile(path)),
            new CSharpCompilationOptions(
                OutputKind.DynamicallyLinkedLibrary,
                optimizationLevel: OptimizationLevel.Release,
                deterministic: true
            )
        );

        using var image = new MemoryStream();
        var result = compilation.Emit(
            image,
            manifestResources: inputs.Resources.Select(file => new ResourceDescription(
                file.Key,
                () => new MemoryStream(file.Value),
                isPublic: true
            ))
        );
        return result.Success
            ? image.ToArray()
            : throw new UsageException(
                $"The generated C# does not compile, which is a bug in cpcode. {result.Diagnostics.First(found => found.Severity == DiagnosticSeverity.Error)}"
            );
    }
}
