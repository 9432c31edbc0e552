using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Loader;
using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;

namespace CPcode.Compiler.Tests.Support;

/// <summary>Compiles C# as the strictest user would: every warning on, nullable, doc comments and overflow checks.</summary>
internal static class CSharp
{
    public static readonly CSharpParseOptions ParseOptions = new(LanguageVersion.CSharp14, DocumentationMode.Diagnose);

    private static readonly MetadataReference[] References =
    [
        .. Directory
            .GetFiles(RuntimeEnvironment.GetRuntimeDirectory(), "*.dll")
            .Where(path =>
                Path.GetFileName(path) is var name
                && (name.StartsWith("System.", StringComparison.Ordinal) || name == "Microsoft.CSharp.dll")
            )
            .Where(path => !path.Contains(".Native.", StringComparison.Ordinal))
            .Append(typeof(CpContext).Assembly.Location)
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    public static CSharpCompilation Create(params IEnumerable<string> sources) =>
        CSharpCompilation.Create(
            "Rules",
            sources.Select(
                (source, index) => CSharpSyntaxTree.ParseText(source, ParseOptions, $"File{index}.cs", Encoding.UTF8)
            ),
            References,
            new CSharpCompilationOptions(
                OutputKind.DynamicallyLinkedLibrary,
                checkOverflow: true,
                warningLevel: 9999,
                nullableContextOptions: NullableContextOptions.Enable
            )
        );

    /// <summary>Loads an assembly, after asserting that it compiled without an error or a warning.</summary>
    public static Assembly Load(Microsoft.CodeAnalysis.Compilation compilation)
    {
        using var image = new MemoryStream();
        var result = compilation.Emit(
            image,
            xmlDocumentationStream: Stream.Null,
            options: new EmitOptions(debugInformationFormat: DebugInformationFormat.Embedded)
        );
        var problems = result
            .Diagnostics.Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning)
            .Select(Describe)
            .ToList();
        Assert.True(problems.Count == 0, string.Join("\n", problems.Take(20)));
        image.Position = 0;
        return new AssemblyLoadContext(null).LoadFromStream(image);
    }

    private static string Describe(Diagnostic diagnostic) =>
        $"{diagnostic}\n    {diagnostic.Location.SourceTree?.GetText().Lines.GetLineFromPosition(diagnostic.Location.SourceSpan.Start).ToString().Trim()}";
}
