using System.Net.Http.Headers;
using System.Text;
using System.Text.Unicode;
using CPcode.Files;

namespace CPcode.Enforcement;

/// <summary>An HTTP request or response. Rules can read its headers, which are not searched: they carry its own credentials.</summary>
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

    /// <summary>Whether the URL leaves with the body, and so is searched too.</summary>
    public bool SendsUrl { get; init; }

    public required bool IsRequest { get; init; }

    public bool IsQuick => Body.Count <= LargestQuickBody && Codings.Count == 0 && Files.IsText(Body);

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
        if (Split(settings.Policy, out var pieces) is not null)
        {
            return null;
        }

        var body = new MemoryStream();
        foreach (var piece in pieces)
        {
            var isText = !piece.IsFraming && piece.ClaimsText && Utf8.IsValid(piece.Bytes) && Files.IsText(piece.Bytes);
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
        if (SendsUrl && Url is not null)
        {
            yield return new("URL", Url) { IsMetadata = true };
        }

        if (Split(inspection.Policy, out var pieces) is { } problem)
        {
            yield return CpPart.Unreadable("", problem);
        }

        foreach (var part in pieces.SelectMany(piece => Read(piece, inspection)))
        {
            yield return part;
        }
    }

    private IEnumerable<CpPart> Read(BodyPiece piece, Inspection inspection)
    {
        if (piece.IsFraming)
        {
            return [new(piece.Place, piece.Bytes) { IsMetadata = true }];
        }

        var bytes = piece.WithoutCodePage();
        var parts = Files.Read(bytes ?? piece.Bytes, piece.Place, piece.FileName, inspection);
        if (piece is { FileName: null, FieldName: { } name })
        {
            parts = parts.Select(part => part.LabeledAs(name));
        }

        return bytes is null
            ? parts.Append(CpPart.Unreadable(piece.Place, "The text names an unknown charset."))
            : parts;
    }

    /// <summary>Gives why the body could not be taken apart, or null. Then the pieces are as much as could be had.</summary>
    private string? Split(CpPolicy policy, out List<BodyPiece> pieces)
    {
        var types = ValuesOf("Content-Type").Distinct().ToList();
        _ = MediaTypeHeaderValue.TryParse(types.FirstOrDefault(), out var type);
        var whole = new BodyPiece(Body, "", type);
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

        if (Decompress(codings, policy) is not { } bytes)
        {
            return $"The body's Content-Encoding is unknown or does not fit it, or gives more than {policy.SizeLimit} bytes.";
        }

        pieces = [whole with { Bytes = bytes }];
        try
        {
            pieces = Multipart.Split(pieces[0]);
        }
        catch (InvalidDataException damage)
        {
            return damage.Message;
        }

        return types.Count > 1 ? "The body claims two types." : null;
    }

    private ArraySegment<byte>? Decompress(List<string> codings, CpPolicy policy)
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
                if (ContentCoding.Undo(coding, bytes.ToArray(), policy.SizeLimit) is not { } decoded)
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
