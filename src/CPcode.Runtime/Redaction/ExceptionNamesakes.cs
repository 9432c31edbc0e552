using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;

namespace CPcode.Redaction;

/// <summary>
/// Makes a <see cref="RedactedException"/> whose type is named like the original's, since exporters and error trackers
/// group exceptions by <c>GetType()</c>. An instance of the original type would not do: its other members may hold the
/// secret, and its message may be made of them. Native AOT cannot make types, so there the copy has its own name.
/// </summary>
internal static class ExceptionNamesakes
{
    // The project file lets assemblies of this name see the base class.
    private const string AssemblyName = "CPcode.RedactedExceptions";

    private static readonly Type[] Parameters = [typeof(string), typeof(string), typeof(Exception)];
    private static readonly ConditionalWeakTable<Type, ConstructorInfo> Constructors = [];

    public static RedactedException Create(Type original, string message, string text, Exception? inner) =>
        (RedactedException)Constructors.GetValue(original, Define).Invoke([message, text, inner]);

    [UnconditionalSuppressMessage(
        "Trimming",
        "IL2026",
        Justification = "The base class has TargetSite, which is not called."
    )]
    private static ConstructorInfo Define(Type original)
    {
        var baseConstructor = typeof(RedactedException).GetConstructor([
            typeof(string),
            typeof(string),
            typeof(Exception),
        ])!;
        if (!RuntimeFeature.IsDynamicCodeSupported)
        {
            return baseConstructor;
        }

        var type = AssemblyBuilder
            .DefineDynamicAssembly(new(AssemblyName), AssemblyBuilderAccess.RunAndCollect)
            .DefineDynamicModule(AssemblyName)
            .DefineType($"{original.Namespace}.{original.Name}".TrimStart('.'), default, typeof(RedactedException));
        var code = type.DefineConstructor(MethodAttributes.Public, CallingConventions.Standard, Parameters)
            .GetILGenerator();
        code.Emit(OpCodes.Ldarg_0);
        code.Emit(OpCodes.Ldarg_1);
        code.Emit(OpCodes.Ldarg_2);
        code.Emit(OpCodes.Ldarg_3);
        code.Emit(OpCodes.Call, baseConstructor);
        code.Emit(OpCodes.Ret);
        return type.CreateType().GetConstructor(Parameters)!;
    }
}
