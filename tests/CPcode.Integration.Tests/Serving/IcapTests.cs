namespace CPcode.Integration.Tests.Serving;

public sealed class IcapTests
{
    [Fact]
    public void A_clean_body_is_sent_back_only_where_the_client_has_not_kept_it()
    {
        using var server = new Server();
        using var icap = new IcapClient(server.IcapPort);

        Assert.Equal("ICAP/1.0 204 No Content", icap.Ask("Preview: 9\r\n", "2\r\nhi\r\n0; ieof\r\n\r\n"));
        Assert.Equal("ICAP/1.0 204 No Content", icap.Ask("Allow: 204, trailers\r\n", "2\r\nhi\r\n0\r\n\r\n"));
        Assert.Equal("ICAP/1.0 100 Continue", icap.Ask("Preview: 1\r\n", "1\r\nh\r\n0\r\n\r\n"));
        Assert.Equal("ICAP/1.0 200 OK", icap.Send("1\r\ni\r\n0\r\n\r\n"));
        Assert.Equal((IcapClient.HttpHead[..^2], "2\r\nhi\r\n0\r\n"), (icap.ReadBlock(), icap.ReadBlock()));
    }

    [Fact]
    public void A_large_response_comes_back_unchanged()
    {
        const string Head = "HTTP/1.1 200 OK\r\n\r\n";
        using var server = new Server();
        using var icap = new IcapClient(server.IcapPort);
        var chunks = $"{5_000_000:x}\r\n{System.Text.Encoding.ASCII.GetString(Texts.Clean(5_000_000))}\r\n0\r\n";

        var status = icap.Send(
            $"RESPMOD icap://localhost/dlp ICAP/1.0\r\nEncapsulated: res-hdr=0, res-body={Head.Length}\r\n\r\n{Head}{chunks}\r\n"
        );

        Assert.Equal(("ICAP/1.0 200 OK", Head[..^2]), (status, icap.ReadBlock()));
        Assert.True(chunks == icap.ReadBlock());
    }

    [Fact]
    public void A_value_that_the_preview_cuts_in_two_is_found()
    {
        using var server = new Server();
        using var icap = new IcapClient(server.IcapPort);

        icap.Ask("Preview: 4\r\n", "4\r\nblue\r\n0\r\n\r\n");

        Assert.Equal("ICAP/1.0 200 OK", icap.Send("4\r\nbird\r\n0\r\n\r\n"));
        Assert.StartsWith("HTTP/1.1 403 Forbidden", icap.ReadBlock(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_secret_blocks_a_request_but_is_hidden_in_a_response_and_by_the_API()
    {
        const string Head = "HTTP/1.1 200 OK\r\n\r\n";
        const string Login = """{"password":"made-Up4Tests"}""";
        const string Hidden = """{"password":"[password]"}""";
        var chunks = $"{Login.Length:x}\r\n{Login}\r\n0\r\n\r\n";
        using var server = new Server(key: null, "--action", "secrets=redact");
        using var request = new IcapClient(server.IcapPort);
        using var response = new IcapClient(server.IcapPort);

        request.Ask("", chunks);
        response.Send(
            "RESPMOD icap://localhost/dlp ICAP/1.0\r\n"
                + $"Encapsulated: res-hdr=0, res-body={Head.Length}\r\n\r\n{Head}{chunks}"
        );
        using var answer = await server.Client.PostAsync("/v1/redact", new StringContent(Login));

        Assert.StartsWith("HTTP/1.1 403 Forbidden", request.ReadBlock(), StringComparison.Ordinal);
        Assert.StartsWith("HTTP/1.1 200 OK", response.ReadBlock(), StringComparison.Ordinal);
        Assert.Equal($"{Hidden.Length:x}\r\n{Hidden}\r\n0\r\n", response.ReadBlock());
        Assert.Equal(Hidden, await answer.Content.ReadAsStringAsync());
    }

    [Fact]
    public void A_request_that_is_wrong_gets_an_error_and_no_verdict()
    {
        const string Start = "REQMOD icap://localhost/dlp ICAP/1.0\r\n";
        using var server = new Server();
        (string Request, string Status)[] cases =
        [
            ("POST / HTTP/1.1\r\nHost: a\r\n\r\n", "400"),
            ("OPTIONS icap://localhost/other ICAP/1.0\r\n\r\n", "404"),
            ($"{Start}\r\n", "400"),
            ($"{Start}Encapsulated: req-hdr=0, req-body=999999999\r\n\r\n", "400"),
            ($"{Start}Encapsulated: req-body=0\r\n\r\nxyz\r\n", "400"),
            ($"{Start}Encapsulated: req-body=0\r\n\r\n1\r\nabc\r\n0\r\n\r\n", "400"),
        ];

        Assert.All(cases, one =>
        {
            using var icap = new IcapClient(server.IcapPort);
            Assert.Equal(one.Status, icap.Send(one.Request)?.Split(' ')[1]);
        });
    }

    [Fact]
    public void A_peer_that_is_not_listed_is_turned_away()
    {
        using var server = new Server(key: null, "--allow-peer", "192.0.2.0/24");
        using var icap = new IcapClient(server.IcapPort);

        Assert.Null(icap.Send("OPTIONS icap://localhost/dlp ICAP/1.0\r\n\r\n"));
        server.Running.WaitFor("Turned away 127.0.0.1");
    }
}
