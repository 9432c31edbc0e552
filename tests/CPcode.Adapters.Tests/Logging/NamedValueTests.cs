using System.Text;
using CPcode.Extensions;
using CPcode.Rules;
using Microsoft.AspNetCore.Http;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Serilog;
using Serilog.Events;
using static CPcode.Adapters.Tests.Logging.Providers;
using static CPcode.Adapters.Tests.Planted;
using ILogger = Microsoft.Extensions.Logging.ILogger;

namespace CPcode.Adapters.Tests.Logging;

/// <summary>Each logged value has its name as its label and its neighbours as evidence, through ILogger and Serilog alike.</summary>
public sealed class NamedValueTests
{
    private const string Cvv = "[card-security-code]";

    private static readonly string[] AllProviders = ["simple", "json", "opentelemetry", "serilog"];

    private static readonly Dictionary<string, (Action<ILogger> Log, string Mark)> Entries = new()
    {
        ["cvv"] = (logger => logger.LogInformation("card {Card} cvv {Cvv}", Card, 482), Cvv),
        ["cvv by name"] = (logger => logger.LogInformation("{Cvv} with {Card}", "482", Card), Cvv),
        ["cvv by words"] = (logger => logger.LogInformation("{A}, cvv {B}", Card, "482"), Cvv),
        ["form"] = (logger => logger.LogInformation("Got {Form}", Form()), Cvv),
        ["destructured form"] = (logger => logger.LogInformation("Got {@Form}", Form()), Cvv),
        ["pair"] = (logger => logger.LogInformation("Got {Pair}", KeyValuePair.Create("ssn", Ssn)), "[us-ssn]"),
        ["pairs"] = (
            logger =>
                logger.LogInformation("Got {Pairs}", new List<KeyValuePair<string, int>> { new("ssn", 536904399) }),
            "[us-ssn]"
        ),
        ["destructured pair"] = (
            logger => logger.LogInformation("Got {@Pair}", KeyValuePair.Create("password", Password)),
            "[password]"
        ),
        ["date"] = (logger => logger.LogInformation("Is {BirthDate}", new DateOnly(1985, 3, 17)), "[date-of-birth]"),
        ["chars"] = (logger => logger.LogInformation("Got {Password}", Password.ToCharArray()), "[password]"),
        ["bytes"] = (logger => logger.LogInformation("Got {Ssn}", Encoding.UTF8.GetBytes(Ssn)), "[us-ssn]"),
        ["memory"] = (
            logger => logger.LogInformation("Got {Body}", Encoding.UTF8.GetBytes(Card).AsMemory()),
            "[payment-card]"
        ),
        ["tuple"] = (logger => logger.LogInformation("Got {Tuple}", ("ssn", Ssn)), "[us-ssn]"),
        ["tuple in a scope"] = (logger => InScope(logger, ("Ssn", Ssn)), "[us-ssn]"),
        ["tuples in a scope"] = (logger => InScope(logger, new[] { ("card", Card), ("cvv", "482") }), Cvv),
        ["record"] = (logger => logger.LogInformation("Got {@Payment}", new Payment(Card, "482")), Cvv),
        ["repeat"] = (logger => logger.LogInformation("{Password}, then {Retry}", Password, Password), "[password]"),
    };

    public static TheoryData<string> EntryNames => [.. Entries.Keys];

    public static TheoryData<string> ProviderNames => [.. AllProviders];

    [Theory]
    [MemberData(nameof(EntryNames))]
    public void A_value_is_hidden_in_each_form(string entry) => Assert.All(AllProviders, provider =>
        {
            var output = Logged(provider, Entries[entry].Log, builder =>
                builder.Services.AddCPcode(ReadyRules.All.Only("date-of-birth"))
            );

            AssertAbsentFrom(output);
            Assert.DoesNotMatch(@"(?<![\w.:])482\b|\b1985\b", output);
            Assert.True(output.Contains(Entries[entry].Mark, StringComparison.Ordinal), output);
        });

    [Theory]
    [MemberData(nameof(ProviderNames))]
    public void The_parameters_of_EF_Core_are_named_by_their_columns(string provider)
    {
        var output = Written(
            provider,
            services =>
            {
                using var shop = new Shop(services.GetRequiredService<ILoggerFactory>());
                shop.Database.OpenConnection();
                shop.Database.EnsureCreated();
                var buyer = new Buyer
                {
                    Name = "Ann O'Lee",
                    Ssn = Ssn,
                    Card = Card,
                    Cvv = "482",
                };
                shop.Add(buyer);
                shop.SaveChanges();
                buyer.Password = Password;
                shop.SaveChanges();
                var wanted = buyer.Ssn;
                Assert.Single(shop.Set<Buyer>().Where(row => row.Ssn == wanted));
            },
            builder => builder.Logging.SetMinimumLevel(LogLevel.Debug)
        );

        AssertAbsentFrom(output);
        Assert.All(["Ann O", Cvv, "[password]", "[us-ssn]", "INSERT INTO"], kept =>
            Assert.Contains(kept, output, StringComparison.Ordinal)
        );
    }

    [Theory]
    [MemberData(nameof(ProviderNames))]
    public void The_options_of_logs_hold_and_observing_still_redacts(string provider)
    {
        var output = Logged(
            provider,
            logger =>
            {
                logger.LogInformation("Has {Diagnosis}", "mumps");
                logger.LogInformation("Has {@Diagnosis}", new { Kind = "measles" });
                logger.LogInformation("Opened {Locker}", "4532 0151 1283 0366");
                logger.LogInformation("Paid {Card} for {Ssn}", Card, Ssn);
            },
            builder =>
                builder.Services.Configure<CPcodeOptions>(options =>
                {
                    options.ObserveOnly = true;
                    options.Logs.Only.Add("payment-card");
                    options.Logs.HiddenFields.Add("diagnosis");
                    options.Logs.AllowedFields.Add("locker");
                })
        );

        Assert.DoesNotMatch("mumps|measles|4539 9181", output);
        Assert.All(["[hidden-field]", "4532 0151 1283 0366", "[payment-card]", Ssn], kept =>
            Assert.Contains(kept, output, StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("Shipped {Value}", "Oslo", true)]
    [InlineData("Shipped x{Value}", Card, false)]
    [InlineData("Shipped order {Value}", Card, false)]
    [InlineData("Shipped {Ssn}", Ssn, false)]
    [InlineData("Shipped {Value}", $"{Ssn} is my SSN", false)]
    public void What_the_message_would_excuse_is_still_found_in_the_value(string template, string value, bool isKept) =>
        Assert.All(AllProviders, provider =>
            Assert.Equal(
                isKept,
                Logged(provider, logger => logger.LogInformation(template, value))
                    .Contains(value, StringComparison.Ordinal)
            )
        );

    [Fact]
    public void An_ordinary_entry_is_cleared_without_allocating_for_each_value()
    {
        using var log = new LoggerConfiguration()
            .WriteTo.CPcodeRedacted(new(new(ReadyRules.Default)), _ => { })
            .CreateLogger();
        log.BindMessageTemplate(
            "Order {OrderId} shipped to {Town}",
            [2048171, "Oslo"],
            out var template,
            out var properties
        );
        var entry = new LogEvent(default, LogEventLevel.Information, null, template!, properties!);
        log.Write(entry);
        var before = GC.GetAllocatedBytesForCurrentThread();

        log.Write(entry);

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 200);
    }

    [Fact]
    public void A_rule_that_takes_only_a_whole_text_still_sees_each_value()
    {
        var rule = CPcodeRules.All.Only("locker-code");

        var output = Logged(
            "json",
            logger => logger.LogInformation("Opened {Value} today", "LK-Quince"),
            builder => builder.Services.AddCPcode(rule)
        );

        Assert.Contains("Opened [locker-code] today", output, StringComparison.Ordinal);
    }

    private static FormCollection Form() =>
        new(
            new()
            {
                ["ssn"] = Ssn,
                ["card"] = Card,
                ["cvv"] = "482",
                ["password"] = Password,
            }
        );

    private static void InScope(ILogger logger, object scope)
    {
        using var _ = logger.BeginScope(scope);
        logger.LogInformation("Within");
    }

    private sealed record Payment(string Card, string Cvv);

    private sealed class Buyer
    {
        public int Id { get; set; }

        public string Name { get; set; } = "";

        public string Ssn { get; set; } = "";

        public string Card { get; set; } = "";

        public string Cvv { get; set; } = "";

        public string? Password { get; set; }
    }

    private sealed class Shop(ILoggerFactory logs) : DbContext
    {
        protected override void OnConfiguring(DbContextOptionsBuilder optionsBuilder) =>
            optionsBuilder.UseSqlite("Data Source=:memory:").UseLoggerFactory(logs).EnableSensitiveDataLogging();

        protected override void OnModelCreating(ModelBuilder modelBuilder) => modelBuilder.Entity<Buyer>();
    }
}
