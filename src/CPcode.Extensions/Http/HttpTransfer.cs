using System.Net.Http.Headers;
using System.Text;
using System.Text.Unicode;
using CPcode.Files;

namespace CPcode.Enforcement;

/// <summary>An HTTP request or response, or one message of a stream.</summary>
/// <param name="Body">Its body, as it is sent.</param>
/// <param name="Headers">Its headers.</param>
/// <param name="Files">Reads the body, or each part of a form.</param>
internal sealed record HttpTransfer(
    ArraySegment<byte> Body,
    IReadOnlyList<KeyValuePair<string, string>> Headers,
    IFileReader Files
) : ITransfer
{
    private const int LargestQuickBody = 64 << 10;
    private const int MostCodings = 4;

    // What would be untrue of a redacted body, which is not compressed again.
    private static readonly string[] BodyHeaders =
    [
        "Content-Length",
        "Content-Encoding",
        "Content-MD5",
        "Content-Digest",
        "Repr-Digest",
        "Digest",
        "ETag",
    ];

    public string? Url { get; init; }

    /// <summary>What of the URL is passed on with the body, and so is searched too.</summary>
    public string? SentUrl { get; init; }

    /// <summary>Whether the headers are passed on with the body, and so are searched too.</summary>
    public bool SendsHeaders { get; init; }

    /// <summary>Whether what follows it goes by unseen, as the messages of an outgoing WebSocket do.</summary>
    public bool OpensTunnel { get; init; }

    /// <summary>Whether the body is a WebSocket's binary message, which need be no file.</summary>
    public bool IsBinaryMessage { get; init; }

    public bool IsResponse { get; init; }

    public required bool IsRequest { get; init; }

    public bool IsQuick =>
        Body.Count <= LargestQuickBody && Codings.Count == 0 && MessageCoding == "identity" && Files.IsText(Body);

    // A message's frame and fields state their lengths.
    public bool CanBeRedacted => !IsBinaryMessage && !GrpcFrames.AreIn(Whole);

    private string MessageCoding =>
        ValuesOf("grpc-encoding").Concat(ValuesOf("Connect-Content-Encoding")).FirstOrDefault() ?? "identity";

    private BodyPiece Whole =>
        new(
            Body,
            "",
            MediaTypeHeaderValue.TryParse(ValuesOf("Content-Type").FirstOrDefault(), out var type) ? type : null
        );

    private List<string> Codings =>
        [
            .. ValuesOf("Content-Encoding")
                .SelectMany(list =>
                    list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                ),
        ];

    public static bool DescribesBody(string header) => BodyHeaders.Contains(header, StringComparer.OrdinalIgnoreCase);

    public CpMessage Read(Inspection inspection) =>
        new()
        {
            Protocol = "HTTP",
            Url = Url,
            Headers = Headers,
            Size = Body.Count,
            Parts = ReadParts(inspection),
        };

    public ITransfer? Redact(Decision decision, GuardSettings settings)
    {
        if (!CanBeRedacted || Split(settings.Policy, beforeAllocating: null, out var pieces) is not null)
        {
            return null;
        }

        var body = new MemoryStream();
        foreach (var piece in pieces)
        {
            // A response may send text under any type, as SignalR's long polling does.
            var mayBeText = !piece.IsFraming && (piece.ClaimsText || IsResponse);
            var isText = mayBeText && Utf8.IsValid(piece.Bytes) && Files.IsText(piece.Bytes);
            if (!isText)
            {
                body.Write(piece.Bytes);
                continue;
            }

            var text = decision.Redact(settings.Redactor, Encoding.UTF8.GetString(piece.Bytes), piece.FieldName ?? "");
            if (text is null)
            {
                return null;
            }

            body.Write(Encoding.UTF8.GetBytes(text));
        }

        return this with
        {
            Body = body.ToArray(),
            Headers = [.. Headers.Where(header => !DescribesBody(header.Key))],
        };
    }

    private IEnumerable<string> ValuesOf(string name) =>
        Headers
            .Where(header => header.Key.Equals(name, StringComparison.OrdinalIgnoreCase))
            .Select(header => header.Value);

    private IEnumerable<CpPart> ReadParts(Inspection inspection)
    {
        foreach (var part in SendsHeaders ? HttpHead.PartsOf(SentUrl, Headers) : [])
        {
            yield return part;
        }

        if (OpensTunnel)
        {
            yield return CpPart.Unreadable(
                "",
                "It opens a WebSocket or a tunnel, whose messages the handler cannot see."
            );
        }

        if (Split(inspection.Policy, inspection.BeforeAllocating, out var pieces) is { } problem)
        {
            yield return CpPart.Unreadable("", problem);
        }

        var reader = new PieceReader(this, inspection);
        foreach (var part in pieces.SelectMany(reader.Read))
        {
            yield return part;
        }
    }

    /// <summary>
    /// Gives why the body could not be taken apart, or null. Then the pieces are as much as could be had.
    /// </summary>
    private string? Split(CpPolicy policy, Action<int>? beforeAllocating, out List<BodyPiece> pieces)
    {
        var whole = Whole;
        pieces = Body.Count == 0 ? [] : [whole];
        if (Body.Count == 0)
        {
            return null;
        }

        // The readers of files know Zstandard by its bytes.
        var codings = Codings;
        if (codings is ["zstd"])
        {
            return null;
        }

        if (Decompress(codings, policy, beforeAllocating) is not { } bytes)
        {
            return $"The body's Content-Encoding is unknown or does not fit it, or gives more than {policy.SizeLimit} bytes.";
        }

        pieces = [whole with { Bytes = bytes }];
        try
        {
            pieces = GrpcFrames.AreIn(whole)
                ? GrpcFrames.Split(pieces[0], MessageCoding, policy.SizeLimit, beforeAllocating)
                : Multipart.Split(pieces[0]);
        }
        catch (InvalidDataException damage)
        {
            return damage.Message;
        }

        return ValuesOf("Content-Type").Distinct().Count() > 1 ? "The body claims two types." : null;
    }

    private ArraySegment<byte>? Decompress(List<string> codings, CpPolicy policy, Action<int>? beforeAllocating)
    {
        if (codings.Count > MostCodings)
        {
            return null;
        }

        var bytes = Body;
        try
        {
            foreach (var coding in Enumerable.Reverse(codings))
            {
                if (ContentCoding.Undo(coding, bytes.ToArray(), policy.SizeLimit, beforeAllocating) is not { } decoded)
                {
                    return null;
                }

                bytes = decoded;
            }
        }
        catch (Exception damage) when (damage is InvalidDataException or InvalidOperationException)
        {
            return null;
        }

        return bytes;
    }
}
