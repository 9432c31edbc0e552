namespace CPcode.Integration.Tests;

public sealed class ExplainCommandTests : IDisposable
{
    private const string Badge = """
        DLP_NAME = "badge";
        DLP_EDGES = "number";
        DLP_LABELS = ["badge"];
        DLP_OTHER_LABELS = ["room"];
        DLP_PATTERNS = ["B\d{5}"];
        DLP_LABELED_PATTERNS = ["\d{6}"];
        DLP_THRESHOLD = 3;
        func validate {
            if (suffix($1, "0")) return 0;
            return 1;
        }
        """;

    private const string Rivals = """
        ## @match-file mail/rival.eml
        ## @nomatch-file mail/friend.eml
        ## @match-file ../../outside.eml
        func run {
            foreach $address inside (global:DESTS) {
                if (suffix($address, "@rival.example")) return 1;
                if (suffix($address, "@other.example")) quarantine();
            }
        }
        """;

    private readonly Tool _tool = new();

    public void Dispose() => _tool.Dispose();

    [Fact]
    public void Each_hit_has_its_pattern_decoding_label_and_line()
    {
        _tool.Folder.Write("r/badge.cpc", Badge);
        _tool.Folder.Write("a.txt", "{\"badge\": \"%3123456\"}\n\n\nroom B12345\n\n\nsee B12340\n\n\nsee 654321\n");

        Assert.Equal(
            (
                0,
                """
                a.txt:1:12: badge ********: accepted
                  pattern: \d{6}
                  decoded: percent-encoding
                  label: 'badge' names its field
                  script: r/badge.cpc:10: return 1;
                a.txt:4:6: badge ******: set aside by its label
                  pattern: B\d{5}
                  label: 'room' is one of DLP_OTHER_LABELS
                a.txt:7:5: badge ******: rejected by validate
                  pattern: B\d{5}
                  label: none
                  script: r/badge.cpc:9: if (suffix($1, "0")) return 0;
                a.txt:10:5: badge ******: not a hit, since a label is missing
                  pattern: \d{6}
                  label: none. It needs one of: badge
                badge: no match, with 1 accepted hit where it needs 3

                """
            ),
            _tool.Run("explain", "a.txt", "--rules", "r").Brief
        );
    }

    [Fact]
    public void A_ready_rule_that_is_partly_CSharp_gives_the_scans_verdict_also_to_a_rule_that_uses_it()
    {
        _tool.Folder.Write("a.txt", "I spoke with Maria Gonzalez yesterday.");
        _tool.Folder.Write(
            "r.cpc",
            """DLP_USES = ["person-name"]; func run { return findings("person-name") == ["Maria Gonzalez"]; }"""
        );

        Assert.Contains(
            "person-name: match",
            _tool.Run("explain", "a.txt", "--only", "person-name").Output,
            StringComparison.Ordinal
        );
        Assert.Equal(1, _tool.Run("scan", "a.txt", "--rules", "r.cpc").ExitCode);
    }

    [Fact]
    public void A_ready_rule_is_explained_from_its_source_and_shows_no_value_unless_asked()
    {
        _tool.Folder.Write(
            "a.txt",
            "data " + Convert.ToBase64String(System.Text.Encoding.ASCII.GetBytes($"pay with {Tool.Card} today"))
        );

        var masked = _tool.Run("explain", "a.txt");

        Assert.Equal(1, masked.ExitCode);
        Assert.Matches(
            @"payment-card \*+: accepted\n.*\n  decoded: base64\n.*\n  script: ReadyRules/Money/payment_card.cpc:\d+: .*return",
            masked.Output
        );
        Assert.DoesNotContain("0151", masked.Output, StringComparison.Ordinal);
        Assert.Contains(
            $"decoded: base64: {Tool.Card}",
            _tool.Run("explain", "a.txt", "--reveal").Output,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Examples_may_be_messages_and_coverage_lists_what_they_miss()
    {
        _tool.Folder.Write("app/r/rivals.cpc", Rivals);
        _tool.Folder.Write("app/r/mail/rival.eml", MailTo("buyer@rival.example"));
        _tool.Folder.Write("app/r/mail/friend.eml", MailTo("bob@friend.example"));
        _tool.Folder.Write("outside.eml", MailTo("buyer@rival.example"));

        Assert.Equal(
            (
                1,
                """
                app/r/rivals.cpc:3: there is no such file in the script's project: ../../outside.eml
                app/r/rivals.cpc:7: not reached: if (suffix($address, "@other.example")) quarantine();
                app/r/rivals.cpc: 2 of 3 lines reached
                2 passed, 1 failed

                """
            ),
            _tool.Run("test", "app/r", "--coverage").Brief
        );
    }

    [Fact]
    public void Run_says_so_when_nothing_would_look_at_the_message()
    {
        _tool.Folder.Write("r/idle.cpc", "func check_dests { return 1; } func other { }");
        _tool.Folder.Write("a.eml", MailTo("bob@friend.example"));

        var result = _tool.Run("run", "r/idle.cpc", "--message", "a.eml");

        Assert.Equal((2, ""), result.Brief);
        Assert.Contains("--call: check_dests, other.", result.Errors, StringComparison.Ordinal);
        Assert.Contains("--call: check_dests, other.", _tool.Run("run", "r/idle.cpc").Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void Run_gives_a_rule_its_labels()
    {
        _tool.Folder.Write("r/badge.cpc", Badge);
        _tool.Folder.Write("a.csv", "name,badge\nAnn,123456\nBob,123457\nEve,123458\n");

        Assert.Equal((0, "verdict: match\nhits: 3\n"), _tool.Run("run", "r/badge.cpc", "--message", "a.csv").Brief);
    }

    private static string MailTo(string address) =>
        $"From: ann@oak.example\r\nTo: {address}\r\nSubject: Prices\r\n\r\nHello\r\n";
}
