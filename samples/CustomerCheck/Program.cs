using CPcode;
using CustomerCheck;
using Microsoft.Extensions.DependencyInjection;

// A rule asks a service whether a number is a customer's. It publishes as one native program:
// dotnet publish samples/CustomerCheck
using var services = new ServiceCollection().AddSingleton<Customers>().BuildServiceProvider();
var scanner = new CpScanner(CPcodeRules.Default, new() { ScriptOptions = new() { Services = services } });

foreach (var text in args.Length > 0 ? args : ["Refund to 31415926, please.", "We had 16180339 visitors."])
{
    Console.WriteLine(scanner.Scan(text));
}
