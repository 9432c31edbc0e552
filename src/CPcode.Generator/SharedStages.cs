using System.Runtime.CompilerServices;
using CPcode.Compiler;
using CPcode.Compiler.Binding;
using CPcode.Compiler.Emit;
using CPcode.Compiler.Linking;
using CPcode.Compiler.Text;
using CPcode.Compiler.Utilities;
using CPcode.Compiler.Values;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;
using Diagnostic = CPcode.Compiler.Diagnostics.Diagnostic;
using SyntaxTree = CPcode.Compiler.Syntax.SyntaxTree;

namespace CPcode.Generator;

/// <summary>
/// The stages that the generator and the analyzer both need. Roslyn hands both the same file objects, so whichever
/// comes second finds the work done. A result lives as long as its file does.
/// </summary>
internal static class SharedStages
{
    private static readonly ConditionalWeakTable<AdditionalText, SyntaxTree> Trees = new();
    private static readonly ConditionalWeakTable<AdditionalText, ValuesFile> Values = new();
    private static readonly ConditionalWeakTable<SyntaxTree, StrongBox<BoundScope?>> Scopes = new();
    private static readonly ConditionalWeakTable<BoundScope, StrongBox<Linked?>> Programs = new();
    private static readonly ConditionalWeakTable<BoundScope, StrongBox<Emitted?>> Files = new();

    public static SyntaxTree Parse(AdditionalText script, CancellationToken cancellation) =>
        Trees.GetValue(script, _ =>
            Read(script, cancellation) is { } file
                ? Stages.Parse(file, cancellation)
                : SyntaxTree.Unreadable(new SourceFile(script.Path, ""), diagnostics => diagnostics.UnreadableFile())
        );

    public static ValuesFile ParseValues(AdditionalText text, CancellationToken cancellation) =>
        Values.GetValue(text, _ =>
            Read(text, cancellation) is { } file ? ValuesFile.Parse(file) : ValuesFile.Unreadable(text.Path)
        );

    public static ValuesFile? ValuesFor(SyntaxTree tree, IEnumerable<ValuesFile> candidates)
    {
        var key = Paths.PairingKey(tree.File.Path);
        return candidates.FirstOrDefault(values => values.PairingKey == key);
    }

    public static BoundScope Bind(
        SyntaxTree tree,
        ValuesFile? values,
        ScopeSettings settings,
        CancellationToken cancellation
    )
    {
        var latest = Scopes.GetOrCreateValue(tree);
        var scope = latest.Value;
        if (scope is null || scope.Values != values || scope.Settings != settings)
        {
            scope = Stages.Bind(tree, values, settings, cancellation);
            latest.Value = scope;
        }

        return scope;
    }

    /// <summary>Links the scripts. One that is listed twice counts once.</summary>
    public static LinkedProgram Link(IEnumerable<BoundScope> listed, CancellationToken cancellation)
    {
        List<BoundScope> scopes = [.. listed.GroupBy(scope => scope.File.Path, (_, same) => same.Last())];
        var latest = scopes.Count > 0 ? Programs.GetOrCreateValue(scopes[0]) : new();
        var linked = latest.Value;
        if (linked is null || !linked.Scopes.SequenceEqual(scopes))
        {
            linked = new Linked(scopes, Stages.Link(scopes, cancellation: cancellation));
            latest.Value = linked;
        }

        return linked.Program;
    }

    public static GeneratedFile Emit(ScopeModel model, CancellationToken cancellation)
    {
        var latest = Files.GetOrCreateValue(model.Scope);
        var emitted = latest.Value;
        if (emitted is null || emitted.Model != model)
        {
            emitted = new Emitted(model, Stages.Emit(model, cancellation));
            latest.Value = emitted;
        }

        return emitted.File;
    }

    /// <summary>The diagnostics of values files, given the pairing keys of all scripts.</summary>
    public static EquatableArray<Diagnostic> CheckValues(IEnumerable<ValuesFile> files, HashSet<string> scripts) =>
        files.SelectMany(values => Stages.CheckValues(values, scripts)).Distinct().ToEquatableArray();

    private static SourceFile? Read(AdditionalText text, CancellationToken cancellation) =>
        text.GetText(cancellation) is { } content
            ? new SourceFile(text.Path, content.ToString())
            {
                HasByteOrderMark = content.Encoding?.GetPreamble().Length > 0,
                Checksum = ChecksumOf(content),
            }
            : null;

    private static FileChecksum? ChecksumOf(SourceText content)
    {
        var algorithm = content.ChecksumAlgorithm switch
        {
            SourceHashAlgorithm.Sha1 => "ff1816ec-aa5e-4d10-87f7-6f4963833460",
            SourceHashAlgorithm.Sha256 => "8829d00f-11b8-4213-878b-770e8597ac16",
            _ => null,
        };
        return algorithm is null
            ? null
            : new(algorithm, BitConverter.ToString([.. content.GetChecksum()]).Replace("-", ""));
    }

    private sealed record Linked(List<BoundScope> Scopes, LinkedProgram Program);

    private sealed record Emitted(ScopeModel Model, GeneratedFile File);
}
