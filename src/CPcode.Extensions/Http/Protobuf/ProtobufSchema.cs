using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace CPcode.Enforcement;

/// <summary>A field of a message, as its <c>.proto</c> file declares it.</summary>
/// <param name="Name">Its name, which labels its value.</param>
/// <param name="Type">The name of its type in Google.Protobuf's <c>FieldType</c>.</param>
/// <param name="Message">Its own fields, if it is a message.</param>
internal sealed record ProtobufField(string Name, string Type, Lazy<ProtobufSchema>? Message);

/// <summary>
/// The names of a message's fields, which protobuf does not send. They come from
/// the classes that the app has generated.
/// </summary>
/// <remarks>Those are read by reflection, so that an app without gRPC need not take on Google.Protobuf.</remarks>
[UnconditionalSuppressMessage("Trimming", "IL2026", Justification = Trimmed)]
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = Trimmed)]
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = Trimmed)]
internal sealed class ProtobufSchema
{
    private const string Trimmed = "A message whose class is trimmed is checked without its names.";

    private static Dictionary<string, (Lazy<ProtobufSchema> Request, Lazy<ProtobufSchema> Response)>? _methods;

    private readonly Dictionary<int, ProtobufField> _fields = [];

    static ProtobufSchema() =>
        AppDomain.CurrentDomain.AssemblyLoad += (_, loaded) =>
            _methods = UsesProtobuf(loaded.LoadedAssembly) ? null : _methods;

    private ProtobufSchema(object? message, Dictionary<object, Lazy<ProtobufSchema>> known)
    {
        var collection = Get(message, "Fields");
        foreach (var field in ItemsOf(collection?.GetType().GetMethod("InFieldNumberOrder")?.Invoke(collection, null)))
        {
            var type = $"{Get(field, "FieldType")}";
            _fields[Get(field, "FieldNumber") as int? ?? 0] = new(
                $"{Get(field, "Name")}",
                type,
                type == "Message" ? Of(Get(field, "MessageType"), known) : null
            );
        }
    }

    /// <summary>The schema of a call's messages, by its URL, which ends in <c>/package.Service/Method</c>.</summary>
    public static ProtobufSchema? OfCall(string? url, bool isResponse)
    {
        var method = string.Join('/', (url ?? "").Split('?')[0].Split('/').TakeLast(2));
        if (!(_methods ??= FindMethods()).TryGetValue(method, out var types))
        {
            return null;
        }

        return isResponse ? types.Response.Value : types.Request.Value;
    }

    public ProtobufField? Field(int number) => _fields.GetValueOrDefault(number);

    private static Dictionary<string, (Lazy<ProtobufSchema>, Lazy<ProtobufSchema>)> FindMethods()
    {
        Dictionary<string, (Lazy<ProtobufSchema>, Lazy<ProtobufSchema>)> methods = new(
            StringComparer.OrdinalIgnoreCase
        );
        Dictionary<object, Lazy<ProtobufSchema>> known = [];
        foreach (var type in AppDomain.CurrentDomain.GetAssemblies().Where(UsesProtobuf).SelectMany(TypesOf))
        {
            var isStatic = type is { IsAbstract: true, IsSealed: true };
            var descriptor = isStatic
                ? type.GetProperty("Descriptor", BindingFlags.Public | BindingFlags.Static)
                : null;
            var service = descriptor?.PropertyType.Name == "ServiceDescriptor" ? descriptor.GetValue(null) : null;
            foreach (var method in ItemsOf(Get(service, "Methods")))
            {
                methods[$"{Get(service, "FullName")}/{Get(method, "Name")}"] = (
                    Of(Get(method, "InputType"), known),
                    Of(Get(method, "OutputType"), known)
                );
            }
        }

        return methods;
    }

    /// <summary>A message may hold one of its own type, so each is read once, and only when it is met.</summary>
    private static Lazy<ProtobufSchema> Of(object? message, Dictionary<object, Lazy<ProtobufSchema>> known)
    {
        lock (known)
        {
            var key = message ?? known;
            known.TryAdd(key, new(() => new(message, known)));
            return known[key];
        }
    }

    /// <summary>Native AOT does not keep an assembly's references.</summary>
    private static bool UsesProtobuf(Assembly assembly) =>
        System.Runtime.CompilerServices.RuntimeFeature.IsDynamicCodeSupported
        && !assembly.IsDynamic
        && Array.Exists(assembly.GetReferencedAssemblies(), name => name.Name == "Google.Protobuf");

    private static IEnumerable<Type> TypesOf(Assembly assembly)
    {
        try
        {
            return assembly.GetTypes();
        }
        catch (ReflectionTypeLoadException partly)
        {
            return partly.Types.OfType<Type>();
        }
    }

    private static object? Get(object? owner, string property) =>
        owner?.GetType().GetProperty(property)?.GetValue(owner);

    private static IEnumerable<object> ItemsOf(object? list) => (list as IEnumerable)?.Cast<object>() ?? [];
}
