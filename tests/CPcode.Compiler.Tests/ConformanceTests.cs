using CPcode.Compiler.Text;

namespace CPcode.Compiler.Tests;

public sealed class ConformanceTests
{
    private static readonly Lazy<Scripts> Typed = new(() => CompileAll(infersTypes: true));
    private static readonly Lazy<Scripts> Dynamic = new(() => CompileAll(infersTypes: false));

    public static TheoryData<string> Programs =>
        [.. ConformanceCase.All.Values.Where(test => test.Output is not null).Select(test => test.Name)];

    public static TheoryData<string> Mistakes =>
        [.. ConformanceCase.All.Values.Where(test => test.ErrorAt is not null).Select(test => test.Name)];

    [Theory]
    [MemberData(nameof(Programs))]
    public void A_program_writes_its_output_with_inference(string name) => AssertOutput(Typed.Value, name);

    [Theory]
    [MemberData(nameof(Programs))]
    public void A_program_writes_its_output_without_inference(string name) => AssertOutput(Dynamic.Value, name);

    [Theory]
    [MemberData(nameof(Mistakes))]
    public void A_mistake_gets_one_error_on_its_line_and_none_from_CSharp(string name)
    {
        foreach (var infersTypes in new[] { true, false })
        {
            var compilation = Scripts.Compile(ConformanceCase.All[name].Files, infersTypes);

            var error = Assert.Single(compilation.Diagnostics, diagnostic => diagnostic.IsError);
            Assert.Equal(ConformanceCase.All[name].ErrorAt, $"{Paths.FileName(error.Path)}:{error.Start.Line}");
            CSharp.Load(CSharp.Create(compilation.Files.Select(file => file.Text)));
        }
    }

    private static Scripts CompileAll(bool infersTypes) =>
        new(
            ConformanceCase.All.Values.Where(test => test.Output is not null).SelectMany(test => test.Files),
            infersTypes
        );

    private static void AssertOutput(Scripts scripts, string name) =>
        Assert.Equal(ConformanceCase.All[name].Output, scripts.Run($"{name}_main").TrimEnd('\n'));
}
