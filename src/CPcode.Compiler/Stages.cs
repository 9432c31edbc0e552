using CPcode.Compiler.Binding;
using CPcode.Compiler.Diagnostics;
using CPcode.Compiler.Emit;
using CPcode.Compiler.Inference;
using CPcode.Compiler.Library;
using CPcode.Compiler.Linking;
using CPcode.Compiler.Rules;
using CPcode.Compiler.Syntax;
using CPcode.Compiler.Text;
using CPcode.Compiler.Values;

namespace CPcode.Compiler;

/// <summary>
/// The compiler's stages, in order. The generator caches between them, and
/// <see cref="Compilation"/> runs them in one go.
/// A stage that fails reports an error at the file: Roslyn would only warn, and build on without the rules.
/// </summary>
internal static class Stages
{
    // The deepest legal nesting takes Superpower most of a 1 MiB stack, and at times
    // more, as the JIT's tiers change its frames.
    private const int LargeStack = 16 * 1024 * 1024;

    public static SyntaxTree Parse(SourceFile file, CancellationToken cancellation = default) =>
        Guard(
            () => SyntaxTree.Parse(file, cancellation),
            failure => failure is InsufficientExecutionStackException ? ParseOnLargeStack(file) : Failed(file, failure)
        );

    public static BoundScope Bind(
        SyntaxTree tree,
        ValuesFile? values,
        ScopeSettings settings,
        CancellationToken cancellation = default
    ) =>
        Guard(
            () => ScopeBinder.Bind(tree, values, settings, cancellation),
            failure => ScopeBinder.Bind(Failed(tree.File, failure), null, settings, cancellation)
        );

    public static LinkedProgram Link(
        IReadOnlyList<BoundScope> scopes,
        bool infersTypes = true,
        OutsideCall[]? outsideCalls = null,
        CancellationToken cancellation = default
    ) =>
        Guard(
            () => Linker.Link(ScriptLibrary.AddTo(scopes), infersTypes, outsideCalls ?? [], cancellation),
            failure => new LinkedProgram([], Report(scopes[0].File, failure))
        );

    public static GeneratedFile Emit(ScopeModel model, CancellationToken cancellation = default) =>
        Guard(
            () => WithoutLibraryWarnings(ScopeEmitter.Emit(model, cancellation), model.Scope),
            failure => new GeneratedFile(ScopeEmitter.FileNameOf(model), "", Report(model.Scope.File, failure))
        );

    public static EquatableArray<GeneratedFile> EmitRuleList(RuleListModel? list) =>
        list is null ? [] : [RuleListEmitter.Emit(list)];

    /// <summary>The diagnostics of a values file, given the pairing keys of all scripts.</summary>
    public static IEnumerable<Diagnostic> CheckValues(ValuesFile values, ICollection<string> scripts)
    {
        if (scripts.Contains(values.PairingKey))
        {
            return values.Diagnostics;
        }

        // It may well belong to some other tool, so its syntax is not ours to judge.
        var diagnostics = new DiagnosticBag(values.File);
        diagnostics.ValuesWithoutScript(
            Paths.WithoutExtension(Paths.FileName(values.File.Path)) + Paths.ScriptExtension
        );
        return values.Suppressions.Filter(diagnostics.Items);
    }

    // In the library, a wrong type is the caller's mistake. A lint reports it at the call, which the user can change.
    private static GeneratedFile WithoutLibraryWarnings(GeneratedFile file, BoundScope scope) =>
        ScriptLibrary.Includes(scope) ? file with { Diagnostics = [] } : file;

    private static T Guard<T>(Func<T> stage, Func<Exception, T> recover)
    {
        Exception caught;
        try
        {
            return stage();
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            caught = failure;
        }

        // Outside the handler, which runs before the stack is unwound.
        return recover(caught);
    }

    private static SyntaxTree ParseOnLargeStack(SourceFile file)
    {
        SyntaxTree? tree = null;
        var thread = new Thread(
            () => tree = Guard(() => SyntaxTree.Parse(file), failure => Failed(file, failure)),
            LargeStack
        );
        thread.Start();
        thread.Join();
        return tree!;
    }

    private static SyntaxTree Failed(SourceFile file, Exception failure) =>
        SyntaxTree.Unreadable(file, diagnostics => diagnostics.InternalError(failure));

    private static EquatableArray<Diagnostic> Report(SourceFile file, Exception failure) =>
        Failed(file, failure).Diagnostics.ToEquatableArray();
}
