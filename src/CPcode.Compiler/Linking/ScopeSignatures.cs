using CPcode.Compiler.Binding;
using CPcode.Compiler.Inference;
using CPcode.Compiler.Rules;
using CPcode.Compiler.Types;

namespace CPcode.Compiler.Linking;

/// <summary>Looks up what a <see cref="ScopeModel"/> holds.</summary>
internal sealed class ScopeSignatures(ScopeModel model) : FlowEnvironment
{
    public IReadOnlyDictionary<MemberKey, FunctionSignature> Functions { get; } =
        model.Functions.ToDictionary(function => function.Key);

    public IReadOnlyDictionary<MemberKey, GlobalSignature> Globals { get; } =
        model.Globals.ToDictionary(global => global.Key);

    public IReadOnlyDictionary<MemberKey, FunctionTraits> Traits { get; } =
        model.Traits.ToDictionary(traits => traits.Key);

    public override CpType ArgumentType(MemberKey function, int position) =>
        Functions[function].Parameters.First(parameter => parameter.Position == position).Type;

    public override CpType ResultType(MemberKey function) => Functions.Find(function)?.Result ?? CpType.Unknown;

    public override CpType GlobalType(MemberKey global) =>
        Globals.Find(global)?.Type ?? (global.Scope == model.Scope.Name ? CpType.Null : CpType.Unknown);

    public BodyTypes TypesIn(BoundFunction function) => new(function, this, model.InfersTypes);

    /// <summary>
    /// The types to judge a function by. Those of <c>validate</c> follow from its hit, whatever C# may pass.
    /// </summary>
    public BodyTypes TypesToJudge(BoundFunction function) =>
        model.Rule is not null && RuleSettings.IsValidate(function, model.Scope)
            ? new(function, new HitArguments(this), model.InfersTypes)
            : TypesIn(function);

    private sealed class HitArguments(FlowEnvironment program) : FlowEnvironment
    {
        public override CpType ArgumentType(MemberKey function, int position) =>
            position <= RuleModel.ValidateArguments ? CpType.Of(Kinds.Str) : program.ArgumentType(function, position);

        public override CpType ResultType(MemberKey function) => program.ResultType(function);

        public override CpType GlobalType(MemberKey global) => program.GlobalType(global);
    }
}
