using CPcode.Compiler.Binding;
using CPcode.Compiler.Diagnostics;
using CPcode.Compiler.Inference;
using CPcode.Compiler.Rules;
using CPcode.Compiler.Types;

namespace CPcode.Compiler.Linking;

/// <summary>A model for each scope, and every diagnostic that is known before emitting.</summary>
internal sealed record LinkedProgram(
    EquatableArray<ScopeModel> Scopes,
    EquatableArray<Diagnostic> Diagnostics,
    RuleListModel? RuleList = null
);

/// <summary>
/// The one stage that sees all files: it resolves names across scopes and infers the types that cross functions.
/// </summary>
internal sealed class Linker
{
    private readonly ScopeTable _table;
    private readonly CallGraph _calls;
    private readonly ProgramInference _types;
    private readonly HashSet<BoundFunction> _keepers;
    private readonly Dictionary<BoundScope, ScopeNames> _names;
    private readonly Dictionary<MemberKey, FunctionSignature> _functions = [];
    private readonly Dictionary<MemberKey, GlobalSignature> _globals = [];
    private readonly bool _infersTypes;

    private Linker(
        IReadOnlyList<BoundScope> scopes,
        Dictionary<BoundScope, ScopeNames> names,
        bool infersTypes,
        OutsideCall[] outsideCalls,
        CancellationToken cancellation
    )
    {
        _infersTypes = infersTypes;
        _names = names;
        _table = new ScopeTable(scopes);
        _calls = new CallGraph(scopes);
        var exposed = _table.ExposedByCycles();
        _types = new ProgramInference(
            _calls.Bodies,
            scopes.SelectMany(RuleSettings.EntryPoints).Select(ScannerCall).Concat(outsideCalls),
            scopes.SelectMany(scope => InitialValues.Of(scope, exposed.Contains(scope))),
            infersTypes,
            cancellation
        );

        // Built-ins copy whatever they keep.
        _keepers = _calls.Reaching(function => StoresText(function) || HandsValuesToHost(function));
        foreach (var scope in scopes)
        {
            DeclareSignatures(scope);
        }
    }

    public static LinkedProgram Link(
        IEnumerable<BoundScope> files,
        bool infersTypes,
        OutsideCall[] outsideCalls,
        CancellationToken cancellation
    )
    {
        // Ordered, so that the output does not depend on how a file system lists its files.
        var scopes = files
            .OrderBy(scope => scope.Identity.ProjectPath, StringComparer.Ordinal)
            .ThenBy(scope => scope.File.Path, StringComparer.Ordinal)
            .ToList();
        var table = new ScopeTable(scopes);
        var names = GeneratedNames.ForScopes(scopes);
        var program = new Linker([.. scopes.Where(table.OwnsItsName)], names, infersTypes, outsideCalls, cancellation);
        var constants = new ConstantGlobals(table.InOrderOfUse());
        var ruleNames = new Dictionary<string, BoundScope>(StringComparer.OrdinalIgnoreCase);
        var uses = new UsedRules(scopes, constants);
        var models = new List<ScopeModel>();
        var diagnostics = new List<Diagnostic>();
        foreach (var scope in scopes)
        {
            cancellation.ThrowIfCancellationRequested();
            var isBroken = scope.HasErrors || table.HasMissingMembers(scope);
            var settings = new RuleReader(
                scope,
                constants,
                isBroken || table.DependenciesOf(scope).Any(other => other.HasErrors)
            );
            var rule = table.OwnsItsName(scope) ? settings.Read(ruleNames, uses) : null;
            var found = scope
                .Tree.Suppressions.Filter([.. scope.Diagnostics, .. table.Check(scope), .. settings.Diagnostics])
                .OrderBy(diagnostic => diagnostic.Span.Start)
                .ToList();
            diagnostics.AddRange(found);

            // A second file of one name is linked alone, which still gives it an outline.
            var linker = table.OwnsItsName(scope) ? program : new Linker([scope], names, infersTypes, [], cancellation);
            models.Add(linker.ModelOf(scope, rule, constants, isBroken || found.Any(diagnostic => diagnostic.IsError)));
        }

        return new LinkedProgram([.. models], [.. diagnostics], ListRules(models));
    }

    // With no rules there is no list, rather than an empty one that would find nothing. An error may hide one, though.
    private static RuleListModel? ListRules(List<ScopeModel> models)
    {
        if (models.Find(model => model.Rule is not null || model.HasErrors) is not { } first)
        {
            return null;
        }

        var rules = models
            .Where(model => model.Rule is not null)
            .Select(model => (model.Names.ScriptClassName, model.Rule!.IsOptIn));
        return new RuleListModel(first.Scope.Identity.RuleList, [.. rules]);
    }

    private static OutsideCall ScannerCall(BoundFunction entry) =>
        new(entry.Key, [.. Enumerable.Repeat(CpType.Of(Kinds.Str), RuleSettings.ArgumentCountOf(entry))]);

    private static bool HandsValuesToHost(BoundFunction function) =>
        function.Doc.IsHost && function.Doc.Parameters.Any(parameter => !parameter.Type.IsCopied);

    private bool StoresText(BoundFunction function) =>
        function.Footprint.Writes.Any(global => _types.GlobalType(global).Kinds.Has(Kinds.Str | Kinds.Container));

    private void DeclareSignatures(BoundScope scope)
    {
        var nameFor = GeneratedNames.ForScriptMembers(_names[scope]);
        foreach (var function in scope.Functions)
        {
            _functions[function.Key] = new FunctionSignature(
                function.Key,
                nameFor(function.Name),
                function
                    .Arguments.Select(argument => new ParameterSignature(
                        argument.Position,
                        _types.ArgumentType(function.Key, argument.Position)
                    ))
                    .ToEquatableArray(),
                function.Footprint.ReadsArgumentCount,
                _types.ResultType(function.Key)
            );
        }

        foreach (var global in scope.Globals)
        {
            _globals[global.Key] = new GlobalSignature(
                global.Key,
                nameFor(global.Name),
                _types.GlobalType(global.Key),
                global.HasElementStores
            );
        }
    }

    private ScopeModel ModelOf(BoundScope scope, RuleModel? rule, ConstantGlobals constants, bool hasErrors) =>
        new()
        {
            Scope = scope,
            Names = _names[scope],
            Dependencies = _table.DependenciesOf(scope).Select(other => _names[other]).ToEquatableArray(),
            Functions = Used(scope, scope.Functions.Select(function => function.Key), isCall: true, _functions),
            Globals = Used(scope, scope.Globals.Select(global => global.Key), isCall: false, _globals)
                .Select(global => global with { Text = constants[global.Key] as StrConstant })
                .ToEquatableArray(),
            Traits = scope.Functions.Select(TraitsOf).ToEquatableArray(),
            Rule = rule is null
                ? null
                : rule with
                {
                    Validate = NeedsOf(scope, RuleModel.ValidateName),
                    Run = NeedsOf(scope, RuleModel.RunName),
                },
            HasErrors = hasErrors,
            InfersTypes = _infersTypes,
        };

    private RuleFunctionModel? NeedsOf(BoundScope scope, string name)
    {
        if (RuleSettings.EntryPoints(scope).FirstOrDefault(entry => entry.Key.Name == name) is not { } function)
        {
            return null;
        }

        var hostVariables = _calls
            .ReachedFrom(function)
            .SelectMany(callee => callee.Footprint.HostVariables)
            .Distinct()
            .OrderBy(variable => variable, StringComparer.Ordinal);
        return new RuleFunctionModel([.. hostVariables], _keepers.Contains(function));
    }

    private FunctionTraits TraitsOf(BoundFunction function) =>
        new(
            function.Key,
            Enumerable
                .Range(1, HostParameters.Count(function))
                .Select(position => _types.HostParameterType(function, position))
                .ToEquatableArray(),
            _keepers.Contains(function),
            _calls.NeedsDepthCheck(function)
        );

    private static EquatableArray<T> Used<T>(
        BoundScope scope,
        IEnumerable<MemberKey> own,
        bool isCall,
        Dictionary<MemberKey, T> signatures
    )
        where T : class
    {
        var foreign = scope
            .Mentions.Where(mention => mention.IsCall == isCall)
            .Select(mention => mention.Member)
            .OfType<MemberKey>();
        return own.Concat(foreign).Distinct().Select(signatures.Find).OfType<T>().ToEquatableArray();
    }
}
