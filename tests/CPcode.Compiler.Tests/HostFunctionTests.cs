using CPcode.Compiler.Binding;

namespace CPcode.Compiler.Tests;

public sealed class HostFunctionTests
{
    private const string Rule = """
        DLP_PATTERNS = ["\d{4}"];

        ## @host
        ## @param str number
        ## @returns bool
        func is_customer { return 1; }

        func validate { return is_customer($1 == "0000" ? 0 : $1); }
        """;

    private const string Implementation = """
        private static partial bool HostIsCustomer(CPcode.CpContext context, string number) =>
            number == "6666" ? throw new TimeoutException(number) : (bool)context.Services.GetService(typeof(bool))! && number[0] == '1';
        """;

    [Theory]
    [InlineData("int", "int", "value + 1", "41", "42")]
    [InlineData("int?", "int?", "value", "NULL", "NULL")]
    [InlineData("bool", "bool", "!value", "\"true\"", "0")]
    [InlineData("bool?", "bool?", "value", "NULL", "NULL")]
    [InlineData("str", "string", "value.ToUpperInvariant()", "\"é\"", "É")]
    [InlineData("str?", "string?", "value ?? \"none\"", "NULL", "none")]
    [InlineData("bytes", "byte[]", "value[1..]", "\"\\xffa\"", "a")]
    [InlineData("list", "CPcode.CpList", "CPcode.CpList.Create(value.Count)", "[7, 8]", "[2]")]
    [InlineData("ipv4host", "CPcode.CpAddress", "value", "10.0.0.1", "10.0.0.1")]
    [InlineData("any", "CPcode.CpValue", "value.Kind.ToString()", "pattern(\"a\")", "Pattern")]
    public void Values_are_typed_both_ways(string tag, string type, string result, string argument, string expected)
    {
        var script =
            $"## @host\n## @param {tag} value\n## @returns {tag}\nfunc ask {{ }}\nfunc run {{ echo(ask({argument})); }}";
        var host = Partial(
            $"private static partial {type} HostAsk(CPcode.CpContext context, {type} value) => {result};"
        );

        Assert.Equal(expected, new Scripts([("main.cpc", script)], host: host).Run("main"));
        Assert.Equal(expected, new Scripts([("main.cpc", script)], infersTypes: false, host).Run("main"));
    }

    [Fact]
    public void Each_thread_of_a_scanner_reaches_the_services()
    {
        var scanner = Scanner(new Services());

        Parallel.For(1000, 3000, number => Assert.Equal(number < 2000, !scanner.Scan($"no. {number}").IsClean));
    }

    [Theory]
    [InlineData("6666", "main:is_customer threw TimeoutException.", typeof(TimeoutException))]
    [InlineData("0000", "got a value of type int for 'number'", null)]
    public void A_failure_makes_the_scan_incomplete_and_names_no_value(string number, string reason, Type? exception)
    {
        var result = Scanner(new Services()).Scan($"{number} and 1234");

        var problem = Assert.Single(result.Problems);
        Assert.Contains(reason, problem.Reason, StringComparison.Ordinal);
        Assert.DoesNotContain(number, problem.Reason, StringComparison.Ordinal);
        Assert.Equal(exception, problem.Exception?.GetType());
        Assert.Equal("1234", Assert.Single(result.Findings).Text);
    }

    [Fact]
    public void Missing_services_are_named() =>
        Assert.Contains(
            "CpOptions.Services",
            Scanner(services: null).Scan("1234").Problems[0].Exception!.Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void A_missing_implementation_is_an_error_at_the_function_but_the_tool_needs_none()
    {
        var errors = CSharp.Create(Scripts.Compile(Rule).Files.Select(file => file.Text)).GetDiagnostics();

        var place = Assert.Single(errors, error => error.Id == "CS8795").Location.GetMappedLineSpan();
        Assert.Equal(("/project/main.cpc", 6), (place.Path, place.StartLinePosition.Line + 1));
        CSharp.Load(
            CSharp.Create(Scripts.Compile([("main.cpc", Rule)], mode: EmitMode.Tool).Files.Select(file => file.Text))
        );
    }

    [Theory]
    [InlineData("## @host\nfunc f { echo($1); }", "'@param'")]
    [InlineData("## @host\nfunc f { return 1; }", "'@returns'")]
    [InlineData("## @host\nn = 1;", "Only a function")]
    public void A_missing_tag_gets_a_warning(string script, string advice) =>
        Assert.Contains(advice, Assert.Single(Scripts.Compile(script).Diagnostics).Message, StringComparison.Ordinal);

    private static string Partial(string members) =>
        $"using System; namespace MyApp; public partial class Main {{ {members} }}";

    private static CpScanner Scanner(IServiceProvider? services)
    {
        var rules = new Scripts([("main.cpc", Rule)], host: Partial(Implementation)).Rules();
        return new(rules, new() { ScriptOptions = new() { Services = services } });
    }

    private sealed class Services : IServiceProvider
    {
        public object GetService(Type serviceType) => true;
    }
}
