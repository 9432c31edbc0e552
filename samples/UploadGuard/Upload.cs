using CPcode;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;

namespace UploadGuard;

/// <summary>Scans an upload as it arrives, without holding it in memory or on disk.</summary>
internal static class Upload
{
    public static async Task<IResult> CheckAsync(HttpRequest request, CpScanner scanner, CancellationToken cancellation)
    {
        // The scanner would see these only in their encoded form.
        var type = request.GetTypedHeaders().ContentType;
        if (
            request.Headers.ContentEncoding.Count > 0
            || type?.MatchesMediaType("application/x-www-form-urlencoded") == true
        )
        {
            return Unchecked();
        }

        try
        {
            var refusal =
                type?.Type.Equals("multipart", StringComparison.OrdinalIgnoreCase) == true
                    ? await CheckFormAsync(request.Body, type, scanner, cancellation)
                    : Refusal(await scanner.ScanAsync(request.Body, cancellation));

            // A real service would have copied the upload to a holding place, and would release it here.
            return refusal ?? Results.NoContent();
        }
        catch (Exception problem) when (problem is IOException or InvalidDataException)
        {
            return Unchecked();
        }
    }

    private static async Task<IResult?> CheckFormAsync(
        Stream body,
        MediaTypeHeaderValue type,
        CpScanner scanner,
        CancellationToken cancellation
    )
    {
        if (HeaderUtilities.RemoveQuotes(type.Boundary).Value is not { Length: > 0 and <= 70 } boundary)
        {
            return Unchecked();
        }

        var form = new MultipartReader(boundary, body);
        while (await form.ReadNextSectionAsync(cancellation) is { } part)
        {
            if (part.Headers?.ContainsKey("Content-Transfer-Encoding") == true)
            {
                return Unchecked();
            }

            // A file's name can give away as much as its content.
            var refusal = Refusal(scanner.Scan(part.ContentDisposition ?? "", cancellation))
                ?? Refusal(await scanner.ScanAsync(part.Body, cancellation));
            if (refusal is not null)
            {
                return refusal;
            }
        }

        return null;
    }

    private static IResult? Refusal(CpScanResult result) =>
        result.Status switch
        {
            CpScanStatus.Clean => null,

            // Only the rules' names go back, since responses end up in logs.
            CpScanStatus.Matched => Results.Problem(
                statusCode: StatusCodes.Status422UnprocessableEntity,
                title: "The upload holds sensitive data.",
                detail: string.Join(", ", result.Findings.Select(finding => finding.Rule.Name).Distinct())
            ),
            _ => Unchecked(),
        };

    private static IResult Unchecked() =>
        Results.Problem(
            statusCode: StatusCodes.Status422UnprocessableEntity,
            title: "The upload could not be fully checked."
        );
}
