using System.Net;
using System.Text;
using Microsoft.AspNetCore.WebUtilities;

namespace CPcode.AspNetCore;

/// <summary>
/// Answers a proxy's requests on one connection. No byte of a message goes back before all of it is checked.
/// </summary>
internal sealed class IcapSession(Peer peer, Guard guard, ContentReader files)
{
    private const string Service = "/dlp";
    private const string NoBody = "Encapsulated: null-body=0\r\n";
    private const int PreviewSize = 4096;
    private const int Forbidden = 403;

    private static readonly TimeSpan LingerTime = TimeSpan.FromSeconds(2);

    private bool _isClosing;

    public async Task RunAsync()
    {
        while (!_isClosing && await peer.WaitForMoreAsync())
        {
            try
            {
                await AnswerAsync(await IcapRequest.ReadAsync(peer));
            }
            catch (ProtocolViolationException)
            {
                await FailAsync("400 Bad Request");
                throw;
            }
        }

        if (_isClosing)
        {
            await peer.LingerAsync(LingerTime);
        }
    }

    private static string HostOf(string? url)
    {
        var absolute = url?.Contains("://", StringComparison.Ordinal) == true ? url : $"https://{url}";
        return Uri.TryCreate(absolute, UriKind.Absolute, out var parsed) ? parsed.Host : "(no host)";
    }

    /// <summary>
    /// A proxy shows us nothing of what follows a CONNECT, or the switch to a protocol such as WebSocket.
    /// </summary>
    private static bool OpensTunnel(Head? head) =>
        head is { Words: ["CONNECT", ..] or [_, "101", ..] }
        || (head?["Upgrade"] is not null && head.Words[0] == "GET");

    private static byte[] HeadFor(HttpTransfer redacted, Head? original)
    {
        if (original is null)
        {
            return [];
        }

        var head = original with { Headers = [.. redacted.Headers, new("Content-Length", $"{redacted.Body.Count}")] };
        return Encoding.Latin1.GetBytes(head.ToString());
    }

    private Task AnswerAsync(IcapRequest request)
    {
        if (!Uri.TryCreate(request.Head.Words[1], UriKind.Absolute, out var service) || service.AbsolutePath != Service)
        {
            return FailAsync("404 Service Not Found");
        }

        return request.Method switch
        {
            "OPTIONS" => DescribeAsync(request),
            "REQMOD" or "RESPMOD" => CheckAsync(request),
            _ => FailAsync("501 Method Not Implemented"),
        };
    }

    private Task DescribeAsync(IcapRequest request)
    {
        _isClosing = request.HasBody;
        return SendHeadAsync(
            "200 OK",
            $"Methods: REQMOD, RESPMOD\r\nService: CPcode\r\nAllow: 204\r\nPreview: {PreviewSize}\r\nTransfer-Preview: *\r\n"
                + $"Max-Connections: {guard.Settings.ConcurrencyLimit}\r\nOptions-TTL: 60\r\n{NoBody}"
        );
    }

    private async Task CheckAsync(IcapRequest request)
    {
        var head = request.HttpHead.Length > 0 ? Head.Parse(request.HttpHead) : null;
        var url = request.Url;
        try
        {
            var origin = peer.NextOrigin() with
            {
                Sender = request.Head["X-Client-Username"] ?? request.Head["X-Client-IP"],
                OpensTunnel = OpensTunnel(head),
            };
            using var visit = guard.Begin(
                request.IsResponse ? "response from" : "request to",
                HostOf(url),
                origin: origin
            );
            visit.Body.StatedLength = long.TryParse(head?["Content-Length"], out var stated) ? stated : null;
            await visit.ReceiveAsync(body => request.ReadBodyAsync(peer, body));
            var transfer = new HttpTransfer(visit.Bytes, head?.Headers ?? [], files)
            {
                Url = url,
                SentUrl = request.IsResponse ? null : url,
                SendsHeaders = !request.IsResponse,
                IsResponse = request.IsResponse,
                IsRequest = !request.IsResponse,
            };
            var (decision, redacted) = await visit.CheckAsync(transfer, peer.Left);
            _isClosing = "close".Equals(request.Head["Connection"], StringComparison.OrdinalIgnoreCase);
            var kind = request.IsResponse ? "res" : "req";
            if (decision.Action == CpAction.Block)
            {
                await SendPageAsync(Forbidden, decision.Message);
            }
            else if (redacted is HttpTransfer hidden)
            {
                await SendMessageAsync(kind, HeadFor(hidden, head), hidden.Body);
            }
            else if (request.KeepsMessage)
            {
                await SendHeadAsync("204 No Content", NoBody);
            }
            else
            {
                var body = request.HasBody ? visit.Bytes : default(ArraySegment<byte>?);
                await SendMessageAsync(kind, request.HttpHead, body);
            }
        }
        catch (RefusalException refusal)
        {
            // An ICAP error would let a proxy that may bypass us do so.
            _isClosing = true;
            await SendPageAsync(refusal.StatusCode, refusal.Message);
        }
    }

    private Task SendPageAsync(int status, string message)
    {
        var page = Encoding.UTF8.GetBytes(
            $"<!doctype html>\n<html lang=\"en\"><meta charset=\"utf-8\"><title>Blocked</title>\n"
                + $"<h1>This content is blocked</h1>\n<p>{WebUtility.HtmlEncode(message)}</p></html>\n"
        );
        var head =
            $"HTTP/1.1 {status} {ReasonPhrases.GetReasonPhrase(status)}\r\nContent-Type: text/html; charset=utf-8\r\n"
            + $"Content-Length: {page.Length}\r\nContent-Security-Policy: default-src 'none'\r\nCache-Control: no-store\r\n\r\n";
        return SendMessageAsync("res", Encoding.Latin1.GetBytes(head), page);
    }

    private async Task SendMessageAsync(string kind, byte[] head, ArraySegment<byte>? body)
    {
        var headSection = head.Length > 0 ? $"{kind}-hdr=0, " : "";
        WriteHead("200 OK", $"Encapsulated: {headSection}{(body is null ? "null" : kind)}-body={head.Length}\r\n");
        peer.Write(Encoding.Latin1.GetString(head));
        if (body is { Count: > 0 } bytes)
        {
            peer.Write($"{bytes.Count:x}\r\n");
            await peer.SendAsync(bytes);
            peer.Write("\r\n");
        }

        peer.Write(body is null ? "" : "0\r\n\r\n");
        await peer.SendAsync();
    }

    private Task FailAsync(string status)
    {
        _isClosing = true;
        return SendHeadAsync(status, NoBody);
    }

    private Task SendHeadAsync(string status, string headers)
    {
        WriteHead(status, headers);
        return peer.SendAsync();
    }

    private void WriteHead(string status, string headers) =>
        peer.Write(
            $"ICAP/1.0 {status}\r\nISTag: \"{guard.Settings.Tag}\"\r\n{(_isClosing ? "Connection: close\r\n" : "")}{headers}\r\n"
        );
}
