using CPcode.Rules;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace CPcode.Adapters.Tests;

/// <summary>The values that must not get out, and a host with the rules that find them.</summary>
internal static class Planted
{
    public const string Card = "4539 9181 4684 3953";
    public const string Ssn = "536904399";
    public const string Password = "Tq7I5Cf7eEM1";
    public const string Account = "ACC-4821";
    public const string Url = $"postgres://app:{Password}@db.corp.test/shop";

    public static HostApplicationBuilder Builder()
    {
        var builder = Host.CreateEmptyApplicationBuilder(new());
        builder.Services.AddCPcode([.. ReadyRules.Default, .. CPcodeRules.Default]);
        return builder;
    }

    public static void AssertAbsentFrom(string output) =>
        Assert.All(["9181", Ssn, "536-90", Password, Account], value =>
            Assert.DoesNotContain(value, output, StringComparison.Ordinal)
        );

    /// <summary>What some work writes to the real console.</summary>
    public static string Console(Action work)
    {
        var (original, output) = (System.Console.Out, new StringWriter());
        System.Console.SetOut(output);
        try
        {
            work();
        }
        finally
        {
            System.Console.SetOut(original);
        }

        return output.ToString();
    }
}
