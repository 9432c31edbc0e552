using CPcode.Content.Office;

namespace CPcode.Content.Ole;

/// <summary>Takes an embedded file out of the storage that wraps it.</summary>
internal static class Wrappers
{
    private const string NativeStream = "\u0001Ole10Native";
    private const int PackagerMark = 2;

    private static readonly string[] Streams = ["Package", "package_stream", "CONTENTS", NativeStream];

    public static IEnumerable<CpPart> Read(Storage storage, ReadContext context) =>
        Streams.Where(storage.Has).SelectMany(name => context.Guard(() => Read(name, storage.Read(name), context)));

    private static IEnumerable<CpPart> Read(string name, ReadOnlyMemory<byte> stream, ReadContext context)
    {
        var file = name == NativeStream ? stream.From(sizeof(int)) : stream;
        var isPackaged = name == NativeStream && file.Span is [PackagerMark, 0, ..];
        return isPackaged ? ReadPackaged(file.From(2), context) : context.ReadNested("", () => file.OpenStream());
    }

    /// <summary>The Object Packager writes a label, two paths and the data.</summary>
    private static IEnumerable<CpPart> ReadPackaged(ReadOnlyMemory<byte> package, ReadContext context)
    {
        var label = TakeString(ref package);
        var path = TakeString(ref package);
        var data = package.From(8L + package.Int32At(4));
        var file = data.Range(sizeof(int), data.Int32At(0));
        var names = path.EndsWith(label, StringComparison.Ordinal) ? path : $"{label}\n{path}";
        return context
            .At("", label)
            .ReadNested("", () => file.OpenStream())
            .Append(context.Text(Asides.Details, names));
    }

    private static string TakeString(ref ReadOnlyMemory<byte> bytes)
    {
        var text = bytes.Range(0, bytes.Span.IndexOf((byte)0));
        bytes = bytes.From(text.Length + 1);
        return CodePages.Default.GetString(text.Span);
    }
}
