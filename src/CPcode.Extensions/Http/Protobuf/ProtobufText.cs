using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace CPcode.Enforcement;

/// <summary>Writes a protobuf message as JSON, in which the scanner knows each value's name and neighbours.</summary>
/// <example>
/// <c>0A 03 Ann 10 07</c> is <c>{"name":"Ann","id":7}</c> with its schema, and <c>{"1":"Ann"}</c> without.
/// </example>
internal sealed class ProtobufText(Utf8JsonWriter json)
{
    // As deep as Google's own parsers go.
    private const int DeepestNesting = 100;

    private readonly List<BodyPiece> _files = [];

    /// <summary>The JSON and the files that the message holds, or null where it is no protobuf.</summary>
    /// <exception cref="InvalidDataException">It is nested too deeply.</exception>
    public static (ReadOnlyMemory<byte> Json, List<BodyPiece> Files)? Of(
        ArraySegment<byte> message,
        ProtobufSchema? schema
    )
    {
        if (!WireField.IsMessage(message))
        {
            return null;
        }

        var bytes = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(bytes, new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });
        var text = new ProtobufText(json);
        text.WriteMessage(message, schema);
        json.Flush();
        return (bytes.WrittenMemory, text._files);
    }

    private static bool IsInteger(string? type) =>
        type
            is "Int32"
                or "Int64"
                or "UInt32"
                or "UInt64"
                or "SInt32"
                or "SInt64"
                or "Fixed32"
                or "Fixed64"
                or "SFixed32"
                or "SFixed64";

    private void WriteMessage(ArraySegment<byte> rest, ProtobufSchema? schema)
    {
        if (json.CurrentDepth >= DeepestNesting)
        {
            throw new InvalidDataException("The protobuf message is nested too deeply.");
        }

        json.WriteStartObject();
        while (WireField.TryTake(ref rest, out var field))
        {
            var declared = schema?.Field(field.Number);
            var name = declared?.Name ?? $"{field.Number}";
            if (field.Bytes is { } bytes)
            {
                WriteBytes(name, bytes, declared);
            }
            else if (IsInteger(declared?.Type))
            {
                // Without its name, every thirtieth random ID would pass for a card.
                WriteInteger(name, field.Value, declared!.Type);
            }
        }

        json.WriteEndObject();
    }

    private void WriteInteger(string name, ulong value, string type) =>
        json.WriteNumber(name, type is "SInt32" or "SInt64" ? value >> 1 : value);

    private void WriteBytes(string name, ArraySegment<byte> bytes, ProtobufField? declared)
    {
        if (IsInteger(declared?.Type))
        {
            WritePacked(name, bytes, declared!.Type);
            return;
        }

        if (declared?.Message is null && BinaryValue.IsFile(bytes))
        {
            _files.Add(new(bytes, name));
            return;
        }

        // Without a schema, the same bytes may be sound as a text and as a message.
        // Either reading could hide the other's values.
        var isMessage = declared?.Type != "String" && WireField.IsMessage(bytes);
        var isDeclaredMessage = isMessage && declared?.Message is not null;
        if (isMessage)
        {
            json.WritePropertyName(name);
            WriteMessage(bytes, declared?.Message?.Value);
        }

        if (
            !isDeclaredMessage
            && (BinaryValue.IsText(bytes) || (declared?.Type == "String" && System.Text.Unicode.Utf8.IsValid(bytes)))
        )
        {
            json.WriteString(name, bytes);
        }
        else if (!isMessage)
        {
            json.WriteString(name, BinaryValue.StringsIn(bytes));
        }
    }

    private void WritePacked(string name, ArraySegment<byte> rest, string type)
    {
        var isFixed = type.Contains("Fixed", StringComparison.Ordinal);
        var size = type.EndsWith("64", StringComparison.Ordinal) ? 8 : 4;
        while (
            isFixed
                ? WireField.TryTakeFixed(ref rest, size, out var value)
                : WireField.TryTakeVarint(ref rest, out value)
        )
        {
            WriteInteger(name, value, type);
        }
    }
}
