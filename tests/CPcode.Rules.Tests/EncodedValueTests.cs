using System.Buffers.Text;
using System.Net;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using CsCheck;

namespace CPcode.Rules.Tests;

/// <summary>Wraps values with the encoders of .NET itself.</summary>
public sealed class EncodedValueTests
{
    private const string Letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";

    private const int Cases = 1500;

    private static readonly CpScanner Scanner = new(ReadyRules.Default);

    private static readonly Encoder[] Encoders =
    [
        new("JSON", "{\"m\":\"", text => JsonSerializer.Serialize(text)[1..^1], "\"}"),
        new("JavaScript", "log('", JavaScriptEncoder.Default.Encode, "');"),
        new("URI", "GET /find?q=", Uri.EscapeDataString, "&page=2"),
        new("form", "a=1&m=", text => WebUtility.UrlEncode(text), "&z=2"),
        new("URL", "https://shop.example/?m=", UrlEncoder.Default.Encode, "#top"),
        new("HTML", "<p>", text => WebUtility.HtmlEncode(text), "</p>"),
        new("Razor", "<a title=\"", HtmlEncoder.Default.Encode, "\">"),
        new("base64", "blob: ", text => Convert.ToBase64String(Encoding.UTF8.GetBytes(text)), " end", IsRun: true),
        new("base64url", "(", text => Base64Url.EncodeToString(Encoding.UTF8.GetBytes(text)), ")", IsRun: true),
    ];

    [Fact]
    public void A_finding_covers_the_whole_encoded_form_up_to_three_deep() =>
        Gen.Select(Gen.Int, Gen.OneOf(Encoders).Array[1, 3])
            .ForAll(
                sample =>
                {
                    var (seed, encoders) = sample;
                    var (rule, plain) = Secret(new(seed));
                    var (before, value, after) = encoders.Aggregate(plain, (text, encoder) => encoder.Wrap(text));
                    var text = before + value + after;

                    var result = Scanner.Scan(text);

                    var story = $"{string.Join(", ", encoders.Select(encoder => encoder.Name))}: {text}";
                    Assert.True(result is { IsComplete: true, Findings.Count: 1 }, $"{result} for {story}");
                    var finding = result.Findings[0];
                    var spare = (Before: before.Length - finding.Offset, After: finding.Length - value.Length);
                    Assert.True(
                        finding.Rule.Name == rule && spare.Before >= 0 && spare.After >= spare.Before,
                        $"{finding.Text} for {story}"
                    );

                    // A form's plus sign is a digit of base64 too, so there a run has no sure end.
                    var hasSureEnds = !encoders
                        .SkipWhile(encoder => !encoder.IsRun)
                        .Any(encoder => encoder.Name == "form");
                    Assert.True(!hasSureEnds || finding.Text == value, $"{finding.Text} for {story}");
                },
                Cases
            );

    /// <summary>Credentials are made here, so that none stands in the source.</summary>
    private static (string Rule, Parts Text) Secret(Random random)
    {
        var key = new byte[64];
        random.NextBytes(key);
        var password = $"Tq7{random.GetString(Letters, 6)}{random.GetString("&+<é!", 1)}{random.GetString(Letters, 4)}";
        (string, Parts)[] secrets =
        [
            ("payment-card", new("pay with \"", "4532 0151 1283 0366", "\", please")),
            ("payment-card", new("Zoë's list:\n", "5425233430109903", "\nand no more")),
            ("us-ssn", new("{\"ssn\":\"", "536904399", "\"}")),
            ("us-ssn", new("name,ssn,zone\r\nAnn Lee,", "536904399", ",R1\r\n")),
            ("iban", new("<b>IBAN</b> ", "DE89 3704 0044 0532 0130 00", " & thanks")),
            ("azure-storage-key", new("AccountName=shop;Account" + "Key=", Convert.ToBase64String(key), ";Other=1")),
            ("connection-string-password", new("Server=db;User Id=app;Pass" + "word=", password, ";Encrypt=true")),
            ("stripe-key", new("key\t", "sk" + "_live_" + random.GetString(Letters, 32), "\n")),
        ];
        return secrets[random.Next(secrets.Length)];
    }

    private sealed record Parts(string Before, string Value, string After);

    /// <summary>An encoder, with the text that usually stands around its output.</summary>
    private sealed record Encoder(
        string Name,
        string Head,
        Func<string, string> Encode,
        string Tail,
        bool IsRun = false
    )
    {
        public Parts Wrap(Parts text) =>
            IsRun
                ? new(Head, Encode(text.Before + text.Value + text.After), Tail)
                : new(Head + Encode(text.Before), Encode(text.Value), Encode(text.After) + Tail);
    }

    [Fact]
    public void No_character_of_base64_is_shown()
    {
        var text = Convert.ToBase64String("pay with 4532 0151 1283 0366"u8);

        Assert.Matches(@"^\*+$", Assert.Single(new CpScanner(ReadyRules.Default).Scan(text).Findings).MaskedText);
    }
}
