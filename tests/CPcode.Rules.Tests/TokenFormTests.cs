using System.Buffers.Text;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace CPcode.Rules.Tests;

/// <summary>Draws keys in the forms that TokenForms.txt states, and checks that their rules find them.</summary>
public sealed partial class TokenFormTests
{
    private const int Draws = 200;
    private const string Digits = "0123456789";
    private const string Small = "abcdefghijklmnopqrstuvwxyz";
    private const string Capitals = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

    private static readonly CpScanner Scanner = new(ReadyRules.Default);

    private static readonly Dictionary<string, string> Alphabets = new(StringComparer.Ordinal)
    {
        ["digits"] = Digits,
        ["letters"] = Small + Capitals,
        ["hex"] = Digits + "abcdef",
        ["HEX"] = Digits + "ABCDEF",
        ["base32"] = Small + "234567",
        ["BASE32"] = Capitals + "234567",
        ["base36"] = Small + Digits,
        ["BASE36"] = Capitals + Digits,
        ["base62"] = Small + Capitals + Digits,
        ["base64"] = Small + Capitals + Digits + "+/",
        ["base64url"] = Small + Capitals + Digits + "-_",
    };

    private static readonly string[] Settings =
    [
        "09:14:02 WARN refused § (retrying)",
        "connect(\"§\");",
        "first line\n§\n",
    ];

    private static readonly ILookup<string, string> Forms = Repository
        .Read("tests/CPcode.Rules.Tests/TokenForms.txt")
        .Split('\n', StringSplitOptions.RemoveEmptyEntries)
        .Where(line => !line.StartsWith('#'))
        .Select(line => line.Split(' ', 2, StringSplitOptions.TrimEntries))
        .ToLookup(parts => parts[0], parts => parts[1], StringComparer.Ordinal);

    private readonly Random random = new(31);

    public static TheoryData<string> ServiceRules =>
        [
            .. ReadyRules
                .All.Where(rule => rule.Tags.Any(tag => tag.EndsWith("-keys", StringComparison.Ordinal)))
                .Select(rule => rule.Name),
        ];

    [Theory]
    [MemberData(nameof(ServiceRules))]
    public void A_rule_finds_199_of_200_keys_in_each_of_its_forms(string rule)
    {
        Assert.NotEmpty(Forms[rule]);
        foreach (var form in Forms[rule])
        {
            var missed = Enumerable
                .Range(0, Draws)
                .Select(draw => (Key: Draw(form), Setting: Settings[draw % Settings.Length]))
                .Where(drawn => !IsFound(rule, drawn.Key, drawn.Setting))
                .ToList();

            Assert.True(missed.Count <= 1, $"{form}: {missed.Count} missed, such as {missed.FirstOrDefault()}");
        }
    }

    [Theory]
    [InlineData("FASTLY_API_TOKEN=§", true)]
    [InlineData("{\"fastlyApiKey\": \"§\"}", true)]
    [InlineData("<add key=\"Fastly:Token\" value=\"§\" />", true)]
    [InlineData("My Fastly token is §, thanks.", true)]
    [InlineData("FASTLY_SERVICE=§", false)]
    [InlineData("FASTLY_TOKEN_ID=§", false)]
    [InlineData("FASTLY_PUBLIC_KEY=§", false)]
    [InlineData("Fastly answered request §", false)]
    [InlineData("API_TOKEN=§", false)]
    public void A_key_without_a_form_needs_its_service_and_a_word_for_a_secret(string setting, bool isFound) =>
        Assert.Equal(isFound, IsFound("fastly-token", Draw("{32 base62}"), setting));

    [Theory]
    [InlineData("figd_", "component_library_export_settings_v2_new")]
    [InlineData("pnu_", "000011112222333344445555666677778888")]
    [InlineData("rnd_", "GenerateUniformSampleBuffer2")]
    [InlineData("nvapi-", "DRIVER_SETTINGS_PROFILE_APPLICATION_ENUMERATION_RESULT_VERSION_2")]
    public void A_name_or_filler_that_starts_as_a_token_does_is_none(string prefix, string name) =>
        Assert.Empty(Scanner.Scan($"call({prefix}{name})").Findings);

    [Fact]
    public void A_rule_that_is_loaded_at_its_first_hit_changes_no_global()
    {
        var rules = ReadyRules.All.Where(rule => rule.LoadsAtFirstHit).ToList();
        var execution = new CpContext().Execution;

        Assert.NotEmpty(rules);
        Assert.All(rules, rule => Assert.False(rule.Definition.Load(execution).ReachesChangingGlobals(), rule.Name));
    }

    private static bool IsFound(string rule, string labelAndKey, string setting)
    {
        var key = labelAndKey.Split('«')[^1];
        var written = labelAndKey.Replace("«", "", StringComparison.Ordinal);
        var text = written == key ? setting.Replace("§", key, StringComparison.Ordinal) : written + "\n";
        return Scanner.Scan(text).Findings.Any(finding => finding.Rule.Name == rule && finding.Text == key);
    }

    private string Draw(string form) =>
        Encoded()
            .Replace(Fill(form), part => Base64Url.EncodeToString(Encoding.ASCII.GetBytes(part.Groups["text"].Value)));

    private string Fill(string form) =>
        Part()
            .Replace(
                form.Replace("{uuid}", "{8 hex}-{4 hex}-4{3 hex}-a{3 hex}-{12 hex}", StringComparison.Ordinal),
                part =>
                    random.GetString(
                        Alphabets[part.Groups["alphabet"].Value],
                        int.Parse(part.Groups["length"].Value, CultureInfo.InvariantCulture)
                    )
            );

    [GeneratedRegex(@"\{(?<length>\d+) (?<alphabet>\w+)\}")]
    private static partial Regex Part();

    [GeneratedRegex("<(?<text>[^>]+)>")]
    private static partial Regex Encoded();
}
