using System.Linq.Expressions;
using System.Reflection;
using System.Text;
using CPcode.Compiler.Binding;
using CPcode.Compiler.Text;

namespace CPcode.Compiler.Tests.Support;

/// <summary>A set of scripts, compiled and loaded.</summary>
internal sealed class Scripts
{
    private const string ProjectFolder = "/project/";

    private readonly Compilation _compilation;
    private readonly Assembly _assembly;

    public Scripts(IEnumerable<(string Path, string Text)> files, bool infersTypes = true, string? host = null)
    {
        _compilation = Compile(files, infersTypes);
        Assert.False(
            _compilation.HasErrors,
            string.Join("\n", _compilation.Diagnostics.Where(diagnostic => diagnostic.IsError).Select(Describe))
        );
        _assembly = CSharp.Load(CSharp.Create(_compilation.Files.Select(file => file.Text).Append(host ?? "")));
    }

    public static Compilation Compile(
        IEnumerable<(string Path, string Text)> files,
        bool infersTypes = true,
        EmitMode mode = EmitMode.Project
    ) =>
        Compilation.Of(
            [.. files.Select(file => new SourceFile(ProjectFolder + file.Path, file.Text))],
            file => new ScopeSettings(file.Path[ProjectFolder.Length..]) { RootNamespace = "MyApp", Mode = mode },
            infersTypes
        );

    public static Compilation Compile(string main) => Compile([("main.cpc", main)]);

    public static List<Diagnostics.Diagnostic> Lint(
        IEnumerable<(string Path, string Text)> files,
        bool checksPortability = false
    )
    {
        var program = Compile(files).Program;
        return [.. program.Scopes.SelectMany(new Analyzers.Linter(program, checksPortability).Lint)];
    }

    /// <summary>What a one-file program writes, which must be the same with and without inference.</summary>
    public static string Output(string main)
    {
        var output = new Scripts([("main.cpc", main)]).Run("main");
        Assert.Equal(output, new Scripts([("main.cpc", main)], infersTypes: false).Run("main"));
        return output;
    }

    /// <summary>Compiles C# statements beside the scripts, runs them, and gives what they return.</summary>
    public static object? Host(string statements, params (string Path, string Text)[] files) => new Scripts(
            files,
            host: $$"""
            using System;
            using System.Collections.Generic;
            using System.Linq;
            using CPcode;
            using MyApp;
            internal static class Host
            {
                public static object? Run()
                {
                    {{statements}}
                }
            }
            """
        )._assembly.GetType("Host")!.GetMethod("Run")!.Invoke(null, BindingFlags.DoNotWrapExceptions, null, [], null);

    private string Describe(Diagnostics.Diagnostic error) =>
        $"{error}\n    {_compilation.Program.Scopes.Select(model => model.Scope.File).FirstOrDefault(file => file.Path == error.Path)?.Text.Split('\n')[error.Start.Line - 1]}";

    public IReadOnlyList<CpRule> Rules() =>
        (IReadOnlyList<CpRule>)_assembly.GetType("MyApp.CPcodeRules")!.GetProperty("All")!.GetValue(null)!;

    public Type ClassOf(string scope)
    {
        var model = _compilation.Program.Scopes.Single(model => model.Scope.Name == scope);
        return _assembly.GetType($"{model.Scope.Identity.Namespace}.{model.Names.ClassName}", throwOnError: true)!;
    }

    /// <summary>Calls <c>run</c> with no arguments in a new, quiet context, and gives what the scripts write.</summary>
    public string Run(string scope)
    {
        using var output = new MemoryStream();
        Run(scope, new CpContext(new CpOptions { Output = output, ThrowOnInterruption = false }));
        return Encoding.UTF8.GetString(output.ToArray());
    }

    /// <summary>Calls <c>run</c> with no arguments, and gives the scope's object.</summary>
    public object Run(string scope, CpContext context)
    {
        var type = ClassOf(scope);
        var instance = Activator.CreateInstance(type, context)!;
        var function = type.GetMethods()
            .Single(candidate => candidate.Name.TrimEnd('_') == "Run" && !candidate.IsSpecialName);
        if (function.GetParameters() is [{ ParameterType.IsByRefLike: true }])
        {
            // Reflection cannot pass a span, but a compiled lambda can.
            var empty = Expression.Default(typeof(ReadOnlySpan<CpValue>));
            var call = Expression.Call(Expression.Constant(instance), function, empty);
            Expression.Lambda<Action>(call).Compile()();
        }
        else
        {
            function.Invoke(
                instance,
                BindingFlags.DoNotWrapExceptions,
                null,
                new object?[function.GetParameters().Length],
                null
            );
        }

        return instance;
    }
}
