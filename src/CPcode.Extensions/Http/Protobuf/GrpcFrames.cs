using System.Net.Http.Headers;
using CPcode.Files;

namespace CPcode.Enforcement;

/// <summary>Takes the messages out of a body of gRPC, gRPC-Web or Connect.</summary>
internal static class GrpcFrames
{
    private const byte IsCompressed = 1;

    private static readonly MediaTypeHeaderValue Protobuf = new("application/protobuf");

    public static bool AreIn(BodyPiece body) => IsInBase64(body) || Framings.Of(body.Type?.MediaType) == Framing.Grpc;

    /// <param name="body">The body.</param>
    /// <param name="coding">How the messages are compressed that say they are.</param>
    /// <param name="sizeLimit">The most bytes that all of them may give.</param>
    /// <param name="beforeAllocating">Is told of the bytes that decompression will take.</param>
    /// <exception cref="InvalidDataException">The body is damaged, or beyond the limit.</exception>
    public static List<BodyPiece> Split(BodyPiece body, string coding, int sizeLimit, Action<int>? beforeAllocating)
    {
        var isJson = body.Type!.MediaType!.EndsWith("+json", StringComparison.OrdinalIgnoreCase);
        var rest = IsInBase64(body) ? TransferEncoding.FromBase64(body.Bytes) ?? throw Damaged() : body.Bytes;
        List<BodyPiece> messages = [];
        while (rest.Count > 0)
        {
            var length =
                Framings.GrpcLength(rest) is var stated && stated <= rest.Count ? (int)stated : throw Damaged();
            var (flags, bytes) = (rest[0], rest[Framings.GrpcHeaderSize..length]);
            if ((flags & IsCompressed) != 0 && bytes.Count > 0)
            {
                bytes = ContentCoding.Undo(coding, bytes.ToArray(), sizeLimit, beforeAllocating)
                    ?? throw new InvalidDataException("The gRPC messages unpack to more than the size limit.");
                sizeLimit -= bytes.Count;
            }

            // The other flags mark the trailers, which are text.
            messages.Add(new(bytes, "", isJson || flags > IsCompressed ? null : Protobuf));
            rest = rest[length..];
        }

        return messages;
    }

    private static bool IsInBase64(BodyPiece body) =>
        body.Type?.MediaType?.StartsWith("application/grpc-web-text", StringComparison.OrdinalIgnoreCase) == true;

    private static InvalidDataException Damaged() => new("The gRPC message is damaged or cut short.");
}
