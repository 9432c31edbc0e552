using CPcode.Rules;

namespace CPcode.Adapters.Tests;

/// <summary><c>HiddenFields</c> and <c>AllowedFields</c>.</summary>
public sealed class NamedFieldTests
{
    private const string Card = "4532 0151 1283 0366";

    private static readonly CpRedactor Redactor = new(
        new(
            ReadyRules.Default,
            new()
            {
                HiddenFields = ["diagnosis", "homeTown"],
                AllowedFields = ["password", "client_secret", "locker", "diagnosis"],
            }
        )
    );

    [Theory]
    [InlineData("""{"mainDiagnosis": "a cold", "ward": "7"}""", """{"mainDiagnosis": "[hidden-field]", "ward": "7"}""")]
    [InlineData("ward=7&home_town=Oslo&bed=2", "ward=7&home_town=[hidden-field]&bed=2")]
    [InlineData("HOMETOWN=Oslo", "HOMETOWN=[hidden-field]")]
    [InlineData("<Diagnosis>flu</Diagnosis>", "<Diagnosis>[hidden-field]</Diagnosis>")]
    [InlineData("ward,diagnosis\n7,flu\n8,mumps\n", "ward,diagnosis\n7,[hidden-field]\n8,[hidden-field]\n")]
    [InlineData("""{"diagnosisCount": 2}""", """{"diagnosisCount": 2}""")]
    public void A_hidden_field_is_hidden_in_each_syntax(string text, string expected) =>
        Assert.Equal(expected, Redactor.Redact(text));

    [Fact]
    public void A_given_name_counts()
    {
        Assert.Equal("[hidden-field]", Redactor.Redact("a cold", "Patient.Diagnosis"));
        Assert.Equal($"see {Card}", Redactor.Redact($"see {Card}", "Input.Password"));
    }

    [Theory]
    [InlineData("""{"user": "ann", "password": "Wv4kq81!Lzz7"}""")]
    [InlineData("""{"newPassword": "Wv4\"kq81 Lzz7"}""")]
    [InlineData("grant_type=client_credentials&client_secret=Zq7Kx2Wv5%2BadeUp4Jh3Qz8&scope=read")]
    [InlineData($$"""{"locker": "number {{Card}}"}""")]
    [InlineData($"<locker>{Card}</locker>")]
    public void An_allowed_field_has_no_finding(string text)
    {
        Assert.False(new CpScanner(ReadyRules.Default).Scan(text).IsClean);
        Assert.True(Redactor.Scanner.Scan(text).IsClean);
    }

    [Theory]
    [InlineData($$"""{"password": "Wv4kq81!Lzz7", "note": "{{Card}}"}""")]
    [InlineData($"password=Wv4kq81 paid by card {Card}")]
    [InlineData($"locker=1&card={Card}")]
    [InlineData("""{"note": "my password is Wv4kq81Lzz7"}""")]
    public void What_stands_beside_an_allowed_field_is_still_found(string text) =>
        Assert.Single(Redactor.Scanner.Scan(text).Findings);

    [Fact]
    public void A_blank_name_is_refused() =>
        Assert.Throws<ArgumentException>(() => new CpScannerOptions { HiddenFields = [" - "] });
}
