using System.Buffers.Text;
using System.Text;

namespace CPcode.Rules.Tests;

/// <summary>Checks the exact extent of findings. The secrets are made at run time, so that none is in the repository.</summary>
public sealed class SecretTests
{
    private const string Base62 = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
    private const string Base32 = "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567";
    private const string Digits = "0123456789";
    private const string Hex = "0123456789abcdef";
    private const string UrlSafe = Base62 + "-_";

    private static readonly CpScanner Scanner = new(ReadyRules.Default);

    private static readonly string[] Settings =
    [
        "§",
        "TOKEN=§\n",
        "MY_KEY_§",
        "{\"a\":\"§\"}",
        "'§'",
        "?next=a%3D§&b=1",
        "\"one\\n§\\ntwo\"",
        "It is §.",
        "<key>§</key>",
        "鍵は§です",
        "\u001b[32m§\u001b[0m",
        "https://shop.example/api/v2/keys/§/usage",
    ];

    private readonly Random random = new(4);

    [Fact]
    public void A_token_is_found_exactly_wherever_it_stands()
    {
        for (var round = 0; round < 20; round++)
        {
            foreach (var (rule, token) in Tokens())
            {
                Assert.All(Settings, setting => AssertFinds(rule, token, setting));
            }
        }
    }

    [Fact]
    public void A_piece_of_a_base64_run_is_no_token()
    {
        foreach (var (_, token) in Tokens().Where(pair => !pair.Token.Contains('.', StringComparison.Ordinal)))
        {
            Assert.Empty(Scanner.Scan($"{Draw(Base62, 40)}{token}{Draw(Base62, 40)}").Findings);
            Assert.Empty(Scanner.Scan($"{Draw(Base62, 40)}/{token}+{Draw(Base62, 40)}").Findings);
        }
    }

    [Theory]
    [InlineData("ghp_")]
    [InlineData("npm_")]
    public void A_failed_checksum_lowers_the_confidence(string prefix)
    {
        var body = Draw(Base62, 30);

        Assert.Equal(100, Assert.Single(Scanner.Scan(prefix + body + Checksum(body, Base62, 6)).Findings).Confidence);
        Assert.Equal(
            60,
            Assert.Single(Scanner.Scan(prefix + body + Checksum(body + "x", Base62, 6)).Findings).Confidence
        );
    }

    [Fact]
    public void The_longest_routable_token_has_its_checksum_checked()
    {
        const string Base36 = "0123456789abcdefghijklmnopqrstuvwxyz";
        var start = $"glpat-{Draw(UrlSafe, 300)}.01.8c";

        Assert.Equal(100, Assert.Single(Scanner.Scan(start + Checksum(start, Base36, 7)).Findings).Confidence);
        Assert.Equal(60, Assert.Single(Scanner.Scan(start + Checksum(start + "x", Base36, 7)).Findings).Confidence);
    }

    [Theory]
    [InlineData("AccountName=shop;AccountKey=§;EndpointSuffix=core.windows.net")]
    [InlineData("az storage blob list --account-key §")]
    [InlineData("new StorageSharedKeyCredential(\"shop\", \"§\");")]
    [InlineData("{\n  \"keyName\": \"key1\",\n  \"permissions\": \"FULL\",\n  \"value\": \"§\"\n}")]
    public void A_storage_key_is_found_by_its_setting(string setting) =>
        AssertFinds("azure-storage-key", Base64(64), setting);

    [Theory]
    [InlineData("aws_secret_access_key = §\n")]
    [InlineData("AWS_SECRET_KEY='§'")]
    public void A_secret_access_key_is_found_by_its_setting(string setting) =>
        AssertFinds("aws-access-key", Base64(30), setting);

    [Theory]
    [InlineData("password-in-url", "mongodb+srv://shop:§@db.example/orders?w=1")]
    [InlineData("password-in-url", "smtp://anna@shop.example:§@mail.example:587")]
    [InlineData("password-in-url", "url = 'amqp://shop:§@[::1]:5672'")]
    [InlineData("connection-string-password", "Server=db;Uid=shop;Pwd=§")]
    [InlineData("connection-string-password", "\"Db\": \"Host=db;Username=shop;Password=§\",")]
    [InlineData("connection-string-password", "\"Db\": \"Host=db;Password=\\\"§\\\";Port=5432\",")]
    [InlineData("connection-string-password", "<value>Data Source=db;Password=§</value>")]
    [InlineData("connection-string-password", "\"Server=db;\" +\n    \"Password=§;\"")]
    [InlineData("connection-string-password", "Password=§;Persist Security Info=True;User ID=shop")]
    [InlineData("connection-string-password", "Could not open Server=db;Password=§ after 3 tries; giving up")]
    [InlineData("connection-string-password", "Driver={SQL Server};UID=shop;PWD={§};")]
    [InlineData("connection-string-password", "jdbc:sqlserver://db:1433;password=§;encrypt=true")]
    [InlineData("connection-string-password", "jdbc:postgresql://db/orders?password=§&ssl=true")]
    [InlineData("connection-string-password", "connect(\"dbname=orders user=shop password='§'\")")]
    [InlineData("connection-string-password", "cache.example:6380,password=§,ssl=True")]
    public void Only_the_password_is_found(string rule, string setting) =>
        Assert.All(["x7", "!9", "@1a", "$2b#", "%41=", "(3)z"], end =>
            AssertFinds(rule, Draw(Base62, 10) + end, setting)
        );

    [Theory]
    [InlineData("Saved User(name=anna, password=§)")]
    [InlineData("Saved Order(user=User(password=§), total=4)")]
    [InlineData("user={Name:anna Password:§}")]
    [InlineData("Saved User[name=anna, password=§]")]
    [InlineData("CREATE USER 'anna'@'%' IDENTIFIED BY '§';")]
    [InlineData("ALTER USER anna IDENTIFIED WITH mysql_native_password BY '§';")]
    [InlineData("CREATE ROLE anna WITH LOGIN PASSWORD '§';")]
    [InlineData("CREATE LOGIN anna WITH PASSWORD = N'§';")]
    [InlineData("docker login --password § shop.example")]
    [InlineData("docker login --password '§'")]
    [InlineData("curl -u anna:§ https://shop.example")]
    [InlineData("curl https://shop.example \\\n  --user \"anna@shop.example:§\"")]
    [InlineData("new NetworkCredential(\"anna\", \"§\")")]
    [InlineData("machine git.example login anna password §\n")]
    public void A_password_is_found_in_objects_statements_and_commands(string setting) =>
        AssertFinds("password", $"Zq7{Draw(Base62, 8)}4x", setting);

    [Fact]
    public void A_jwt_of_any_length_is_found_whole()
    {
        foreach (var claimLength in Enumerable.Range(6050, 90).Append(20_000).Append(700_000))
        {
            AssertFinds("jwt", Jwt(claimLength), "t=§ and more");
        }
    }

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    [InlineData("\\n")]
    [InlineData("\\\\r\\\\n")]
    [InlineData(" ")]
    [InlineData("\n> > ")]
    [InlineData("\n    ")]
    [InlineData("\\n\" +\n    \"")]
    public void A_private_key_is_found_whole_even_when_it_is_cut_short(string lineEnd)
    {
        foreach (var label in (string[])["", "RSA ", "EC ", "ENCRYPTED ", "OPENSSH "])
        {
            var lines = Block(label, 1190);

            AssertFinds("private-key", string.Join(lineEnd, lines), "key: \"§\"\nThanks");
            AssertFinds("private-key", string.Join(lineEnd, lines[..4]), "key: §\n\nThanks, Anna");
            AssertFinds("private-key", string.Join(lineEnd, lines[..^1]), "§");
        }
    }

    [Theory]
    [InlineData("\n", 9300)]
    [InlineData("\n", 300_000)]
    [InlineData("", 300_000)]
    [InlineData("\\n", 9300)]
    [InlineData("\\n", 300_000)]
    [InlineData("\r\n> ", 9300)]
    public void No_line_is_left_of_a_key_of_any_size(string lineEnd, int size)
    {
        var text = string.Join(lineEnd, Block("RSA ", size));

        var result = Scanner.Scan(text);

        Assert.True(result.IsComplete);
        Assert.Equal(Letters(text), Letters(string.Concat(result.Findings.Select(finding => finding.Text))));

        static string Letters(string text) =>
            string.Concat(text.Replace("\\n", "", StringComparison.Ordinal).Where(char.IsLetterOrDigit));
    }

    [Fact]
    public void A_jwt_of_any_size_is_found_to_its_end()
    {
        var claims = $$"""{"sub":"{{Draw(Hex, 200_000)}}"}""";

        AssertFinds("jwt", $"{Encode("""{"alg":"HS256"}""")}.{Encode(claims)}.{Encode(Draw(Hex, 32))}", "got § back");

        static string Encode(string text) =>
            System.Buffers.Text.Base64Url.EncodeToString(System.Text.Encoding.UTF8.GetBytes(text));
    }

    [Fact]
    public void A_putty_key_is_found_whole() =>
        AssertFinds(
            "private-key",
            $"PuTTY-User-Key-File-{3}: ssh-ed25519\nEncryption: none\nComment: Printer\nPublic-Lines: 1\n{Base64(48)}\nPrivate-Lines: 1\n{Base64(36)}\nPrivate-MAC: {Draw(Hex, 64)}",
            "Here it is:\n§\nThanks"
        );

    private static void AssertFinds(string rule, string secret, string setting)
    {
        var result = Scanner.Scan(setting.Replace("§", secret, StringComparison.Ordinal));

        Assert.True(result.IsComplete);
        Assert.Equal([(rule, secret)], result.Findings.Select(finding => (finding.Rule.Name, finding.Text)));
    }

    private static string Checksum(string text, string digits, int length)
    {
        var crc = uint.MaxValue;
        foreach (var character in text)
        {
            crc ^= character;
            for (var bit = 0; bit < 8; bit++)
            {
                crc = (crc >> 1) ^ (crc % 2 * 0xedb88320);
            }
        }

        var result = "";
        for (long rest = ~crc; result.Length < length; rest /= digits.Length)
        {
            result = digits[(int)(rest % digits.Length)] + result;
        }

        return result;
    }

    private (string Rule, string Token)[] Tokens() =>
        [
            ("aws-access-key", "AKIA" + Draw(Base32, 16)),
            ("github-token", "ghp_" + Draw(Base62, 36)),
            ("github-token", "ghr_" + Draw(Base62, 76)),
            ("github-token", $"github_pat_{Draw(Base62, 22)}_{Draw(Base62, 59)}"),
            ("github-token", $"ghs_{Draw(Digits, 6)}_{Jwt()}"),
            ("gitlab-token", "glpat-" + Draw(UrlSafe, 20)),
            ("gitlab-token", "gloas-" + Draw(Hex, 64)),
            ("slack-token", $"xoxb-{Draw(Digits, 12)}-{Draw(Digits, 13)}-{Draw(Base62, 24)}"),
            ("slack-token", $"xoxp-{Draw(Digits, 12)}-{Draw(Digits, 12)}-{Draw(Digits, 13)}-{Draw(Hex, 32)}"),
            ("stripe-key", "sk_live_" + Draw(Base62, 24)),
            ("stripe-key", "rk_live_" + Draw(Base62, 99)),
            ("google-api-key", "AIza" + Draw(UrlSafe, 35)),
            ("npm-token", "npm_" + Draw(Base62, 36)),
            ("jwt", Jwt()),
        ];

    private string Jwt(int claimLength = 20) =>
        string.Join(
            '.',
            Encode("""{"typ":"JWT","alg":"HS256"}"""),
            Encode($$"""{"sub":"{{Draw(Hex, claimLength)}}"}"""),
            Draw(UrlSafe, 43)
        );

    private static string Encode(string json) => Base64Url.EncodeToString(Encoding.UTF8.GetBytes(json));

    private string[] Block(string label, int bytes) =>
        [
            $"-----BEGIN {label}PRIVATE KEY-----",
            .. Base64(bytes).Chunk(64).Select(line => new string(line)),
            $"-----END {label}PRIVATE KEY-----",
        ];

    private string Base64(int length)
    {
        var bytes = new byte[length];
        random.NextBytes(bytes);
        return Convert.ToBase64String(bytes);
    }

    private string Draw(string alphabet, int length) => new(random.GetItems<char>(alphabet, length));
}
