using System.Text;
using CPcode.Analyzers;
using CPcode.Generator;
using Microsoft.CodeAnalysis.Text;

namespace CPcode.Compiler.Tests;

/// <summary>Patterns and keywords that compile, but make a rule look for something that was not meant.</summary>
public sealed class MisreadEntryTests
{
    private const string Keywords = "name DLP_KEYWORDS\nmode list\noak\n";
    private const string Table = "name A\nmode array_map\n";

    [Theory]
    [InlineData("CPC4120", @"DLP_PATTERNS = ['a«\040»b'];", @"'\x20'")]
    [InlineData("CPC4120", @"func f { return regexec('[«\01»-«\037»]', $1); }", "NUL")]
    [InlineData("CPC4120", @"echo('\\«\033»[0m');", @"'\x1b'")]
    [InlineData("CPC4120", @"DLP_KEYWORDS = ['caf«\303»«\251»'];", "stays as it is written")]
    [InlineData("CPC4122", "DLP_KEYWORDS = [«0x1F»];", "\"31\"")]
    [InlineData("CPC4122", "DLP_KEYWORDS = [«555-1234»];", "\"-679\"")]
    [InlineData("CPC4122", "DLP_PATTERNS = [«4000000000»];", "\"-294967296\"")]
    [InlineData("CPC4122", "DLP_KEYWORDS = listcombine(['oak'], [«0x1F»]);", "\"0x1F\"")]
    [InlineData("CPC4122", "CODE = «0x1F»; DLP_KEYWORDS = [CODE];", "\"31\"")]
    public void A_script_is_warned_of(string id, string marked, string advice) =>
        Assert.Contains(advice, AssertLints(id, marked, text => [("main.cpc", text)]), StringComparison.Ordinal);

    [Theory]
    [InlineData("CPC4120", "", "name DLP_PATTERNS\nmode list\n'a«\\040»b'")]
    [InlineData("CPC4120", "", Keywords + "'«\\101»'")]
    [InlineData("CPC4120", "echo(A);", Table + "'«\\011»' '«\\012»'\nkey '«\\015»'")]
    [InlineData("CPC4121", "", Keywords + "«#metoo»\nash\n  «#!/bin/sh»")]
    [InlineData("CPC4121", "", "name DLP_KEYWORDS\nmode list\n«#1234»\noak\nname DLP_NAME\nmode scalar\n#note\ntrees")]
    [InlineData("CPC4121", "echo(A);", Table + "oak 1\n«#metoo 5»")]
    [InlineData("CPC4122", "", Keywords + "«0x1F»\n«-0»\n«0xDEADBEEF»")]
    [InlineData("CPC4122", "DLP_KEYWORDS = listcombine(A, ['oak']);", "name A\nmode list\n«0x1F»")]
    public void A_values_file_is_warned_of(string id, string script, string marked) =>
        AssertLints(id, marked, text => [("main.cpc", script), ("main.values", text)]);

    [Fact]
    public void A_number_is_followed_into_another_scope() =>
        AssertLints("CPC4122", "WORDS = [«0x1F»];", text =>
            [("lib.cpc", text), ("main.cpc", "DLP_KEYWORDS = lib:WORDS;")]
        );

    [Theory]
    [InlineData(@"DLP_PATTERNS = ['a\\040b', '\101', '\0x', '\x0040'];", "")]
    [InlineData("MASKS = [0x1F]; DLP_KEYWORDS = [2024, -5, '0x1F']; func validate { return MASKS; }", "")]
    [InlineData("", "name DLP_PATTERNS\nmode list\na\\040b")]
    [InlineData("", "#top\nname DLP_KEYWORDS\n#before\nmode list\n'#metoo'\n# note\n##heading\n#----\n31\n'0x1F'")]
    [InlineData("", Keywords + "#cpcode: disable CPC4121\n#retired")]
    public void What_is_read_as_it_was_meant_gets_no_warning(string script, string values)
    {
        (string, string)[] files = [("main.cpc", script), ("main.values", values)];

        Assert.Empty(Scripts.Compile(files).Diagnostics.Concat(Scripts.Lint(files)));
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("us-ascii", false)]
    public void A_build_flags_a_byte_order_mark_only_on_request(string name, bool hasMark)
    {
        var encoding = Encoding.GetEncoding(name);
        using var bytes = new MemoryStream([.. encoding.Preamble, .. encoding.GetBytes("echo(1);")]);
        var run = new GeneratorRun(("main.cpc", SourceText.From(bytes)));
        var tree = SharedStages.Parse(run.Files.Single(), default);
        var program = Stages.Link([Stages.Bind(tree, null, new("main.cpc"))]);

        Assert.Equal(
            hasMark ? ["CPC4112"] : [],
            program.Scopes.SelectMany(new Linter(program, checksPortability: true).Lint).Select(lint => lint.Kind.Id)
        );
        Assert.Empty(program.Scopes.SelectMany(new Linter(program, checksPortability: false).Lint));
    }

    private static string AssertLints(string id, string marked, Func<string, (string, string)[]> filesWith)
    {
        var lints = Scripts.Lint(filesWith(Marked.Strip(marked)));

        Assert.Equal(marked, Marked.Mark(Marked.Strip(marked), lints));
        Assert.All(lints, lint => Assert.Equal(id, lint.Kind.Id));
        return lints[0].ToString();
    }
}
