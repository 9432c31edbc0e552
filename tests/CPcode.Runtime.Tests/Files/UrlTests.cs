using System.IO.Compression;
using System.Text;
using CPcode.CompilerServices;
using static CPcode.CompilerServices.Builtins;
using static CPcode.Runtime.Tests.Files.FileTesting;
using static CPcode.Runtime.Tests.Files.LoopbackServer;

namespace CPcode.Runtime.Tests.Files;

public sealed class UrlTests : IDisposable
{
    private const int SizeLimit = 1000;

    private readonly LoopbackServer _server = new();
    private readonly LoopbackServer _other = new();
    private readonly ManualClock _clock = new();
    private readonly Execution _execution;

    public UrlTests() =>
        _execution = Execution.Of(
            new CpContext(
                new()
                {
                    Clock = _clock,
                    Grants = new()
                    {
                        UrlOrigins = [_server.Origin],
                        FileSizeLimit = SizeLimit,
                        HandleLimit = 2,
                    },
                }
            )
        );

    public void Dispose()
    {
        _server.Dispose();
        _other.Dispose();
    }

    [Fact]
    public void Fetches_that_take_all_their_time_use_up_the_work()
    {
        _server.Respond = _ => Response(200, "");
        var grants = new CpGrants { UrlOrigins = [_server.Origin] };
        var execution = Execution.Of(new CpContext(new() { Clock = new HurryingClock(), Grants = grants }));
        var url = UrlOpen(execution, _server.Origin, 0);

        var limit = Assert.Throws<LimitException>(() =>
            Enumerable.Range(0, 20).Select(_ => UrlReadall(execution, url)).ToList()
        );

        Assert.Equal((CpInterruptionReason.WorkLimit, 11), (limit.Reason, _server.Requests.Count));
    }

    [Theory]
    [InlineData("; charset=windows-1252", "Zoë")]
    [InlineData("", null)]
    public void Lines_that_are_not_UTF_8_need_a_declared_charset(string charset, string? line)
    {
        _server.Respond = _ => Response(200, [.. "Zo"u8, 0xEB], $"Content-Type: text/plain{charset}\r\n");

        var lines = UrlReadlines(_execution, UrlOpen(_execution, _server.Origin, 60));

        Assert.Equal(line, lines?.Single().ToString());
    }

    [Fact]
    public void A_copy_is_fetched_at_the_first_read_and_kept_for_its_lifetime()
    {
        _server.Respond = _ => Response(200, $"copy\r\n{_server.Requests.Count}\r\n");
        var url = UrlOpen(_execution, _server.Origin, 60);
        Assert.Empty(_server.Requests);
        Assert.Equal(CpList.Create("copy", "1"), UrlReadlines(_execution, url));

        _clock.Now += TimeSpan.FromSeconds(59);
        Assert.False(UrlNeedsRefresh(_execution, url));
        Assert.Equal("copy\r\n1\r\n", Read(url));

        _clock.Now += TimeSpan.FromSeconds(1);
        Assert.True(UrlNeedsRefresh(_execution, url));
        Assert.False(UrlNeedsRefresh(_execution, Open("/")));
        Assert.Equal(CpList.Create("copy", "2"), UrlReadlines(_execution, url));

        Assert.Equal(1, UrlFlush(_execution, url));
        Assert.Equal(CpList.Create("copy", "3"), UrlReadlines(_execution, url));
    }

    [Theory]
    [InlineData(404, 2)]
    [InlineData(403, 13)]
    [InlineData(500, 5)]
    public void A_failed_refresh_gives_the_old_copy_and_sets_errno(int status, int errno)
    {
        var url = Open("/list?key=hidden");
        Read(url);
        _server.Respond = _ => Response(status);
        _clock.Now += TimeSpan.FromHours(1);

        Assert.Equal(("body", errno), (Read(url), _execution.Errno));
        UrlFlush(_execution, url);
        AssertFails(_execution, errno, Read(url), $"{_server.Origin}/list: The server answered with status {status}");
    }

    [Fact]
    public void One_URL_uses_one_handle_and_its_copy_outlasts_a_return_to_the_mark()
    {
        for (var message = 0; message < 5; message++)
        {
            Assert.All(Enumerable.Range(60, 5), seconds =>
                Assert.Equal("body", Read(UrlOpen(_execution, _server.Origin, seconds)))
            );
            _execution.ReturnToFileMark();
        }

        Assert.Single(_server.Requests);
        Assert.NotNull(Open("/a"));
        Assert.NotNull(Open("/b"));
        AssertFails(_execution, 24, Open("/c"));
    }

    [Fact]
    public void Redirects_to_a_listed_origin_are_followed_without_cookies()
    {
        _server.Respond = path => Redirect(path == "/" ? "next" : _other.Origin);
        var execution = Granted(new() { UrlOrigins = [_server.Origin, _other.Origin + "/"] });

        Assert.Equal("body", UrlReadall(execution, UrlOpen(execution, _server.Origin))?.ToString());
        Assert.All(_server.Requests.Concat(_other.Requests), request => Assert.DoesNotContain("Cookie", request));
    }

    [Fact]
    public void An_origin_that_is_not_listed_sees_no_request()
    {
        _server.Respond = _ => Redirect(_other.Origin);

        AssertFails(_execution, 13, UrlOpen(_execution, _other.Origin), _other.Origin);
        AssertFails(_execution, 13, Read(Open("/")), _other.Origin);
        Assert.Empty(_other.Requests);
    }

    [Fact]
    public void Redirects_are_bounded()
    {
        _server.Respond = _ => Redirect("/again");

        AssertFails(_execution, 5, Read(Open("/")), "redirects more than 10");
        Assert.Equal(11, _server.Requests.Count);
    }

    [Theory]
    [InlineData("")]
    [InlineData("HTTP/1.1 200 OK\r\nContent-Length: 9\r\n\r\npart")]
    public void A_server_that_stalls_times_out(string sent)
    {
        _server.Respond = _ => Encoding.ASCII.GetBytes(sent);
        var execution = Granted(new() { UrlOrigins = [_server.Origin], FetchTimeout = TimeSpan.FromMilliseconds(300) });

        AssertFails(execution, 110, UrlReadall(execution, UrlOpen(execution, _server.Origin)), "FetchTimeout");
    }

    [Fact]
    public void Canceling_ends_a_fetch_and_interrupts_the_call()
    {
        using var cancellation = new CancellationTokenSource();
        _execution.Context.CancellationToken = cancellation.Token;
        _server.Respond = _ =>
        {
            cancellation.Cancel();
            return [];
        };

        Assert.Equal(CpInterruptionReason.Canceled, Assert.Throws<LimitException>(() => Read(Open("/"))).Reason);
    }

    [Fact]
    public void A_body_is_limited_whether_declared_endless_or_compressed()
    {
        var url = UrlOpen(_execution, _server.Origin, 0);
        byte[][] oversized =
        [
            Response(200, new byte[SizeLimit + 1]),
            [.. "HTTP/1.1 200 OK\r\nConnection: close\r\n\r\n"u8, .. new byte[SizeLimit + 1]],
            Compressed(SizeLimit + 1),
        ];
        foreach (var response in oversized)
        {
            _server.Respond = _ => response;
            AssertFails(_execution, 27, Read(url), "FileSizeLimit");
        }

        _server.Respond = _ => Compressed(SizeLimit);
        Assert.Equal(SizeLimit, Read(url)?.Length);
    }

    [Theory]
    [InlineData("not HTTP\r\n\r\n")]
    [InlineData("HTTP/1.1 200 OK\r\nConnection: close\r\nContent-Encoding: gzip\r\nContent-Length: 8\r\n\r\nnot gzip")]
    public void A_broken_response_is_an_input_error(string sent)
    {
        _server.Respond = _ => Encoding.ASCII.GetBytes(sent);

        AssertFails(_execution, 5, Read(Open("/")), _server.Origin);
    }

    [Theory]
    [InlineData("gzip", false)]
    [InlineData("deflate", false)]
    [InlineData("deflate", true)]
    [InlineData("br", false)]
    public void A_compressed_body_is_read_whole_or_fails_wherever_it_is_cut(string coding, bool hasZlibHeader)
    {
        var text = string.Join('\n', Enumerable.Range(1, 25));
        var body = new MemoryStream();
        using (
            Stream encoder = (coding, hasZlibHeader) switch
            {
                ("gzip", _) => new GZipStream(body, CompressionLevel.Optimal),
                ("br", _) => new BrotliStream(body, CompressionLevel.Optimal),
                (_, true) => new ZLibStream(body, CompressionLevel.Optimal),
                _ => new DeflateStream(body, CompressionLevel.Optimal),
            }
        )
        {
            encoder.Write(Encoding.ASCII.GetBytes(text));
        }

        var (whole, url) = (body.ToArray(), Open("/"));
        for (var length = 0; length < whole.Length; length++)
        {
            var response = Response(200, whole[..length], $"Content-Encoding: {coding}\r\n");
            _server.Respond = _ => response;
            AssertFails(_execution, 5, Read(url), _server.Origin);
        }

        _server.Respond = _ => Response(200, whole, $"Content-Encoding: {coding}\r\n");
        Assert.Equal(text, Read(url));
    }

    [Fact]
    public void Only_HTTP_URLs_and_bare_origins_are_accepted()
    {
        string[] malformed =
        [
            "",
            "/path",
            _server.Origin.Replace("http", "ftp"),
            _server.Origin.Replace("//", "//user@"),
        ];

        Assert.All(malformed, url => AssertFails(_execution, 22, UrlOpen(_execution, url)));
        AssertFails(_execution, 22, UrlOpen(_execution, _server.Origin, -1));
        Assert.All([.. malformed, _server.Origin + "/path"], (string origin) =>
            Assert.Throws<ArgumentException>(() => new CpGrants { UrlOrigins = [origin] })
        );
    }

    private static byte[] Compressed(int length)
    {
        var body = new MemoryStream();
        using (var gzip = new GZipStream(body, CompressionLevel.Optimal))
        {
            gzip.Write(new byte[length]);
        }

        return Response(200, body.ToArray(), "Content-Encoding: gzip\r\n");
    }

    private CpTag? Open(string path) => UrlOpen(_execution, _server.Origin + path);

    private string? Read(CpTag? url) => UrlReadall(_execution, url)?.ToString();

    private sealed class ManualClock : TimeProvider
    {
        public DateTimeOffset Now { get; set; } = DateTimeOffset.UnixEpoch;

        public override DateTimeOffset GetUtcNow() => Now;
    }

    /// <summary>An hour passes between any two looks at it.</summary>
    private sealed class HurryingClock : TimeProvider
    {
        private long _now;

        public override long GetTimestamp()
        {
            _now += 3600 * TimestampFrequency;
            return _now;
        }
    }
}
