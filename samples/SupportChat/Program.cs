using CPcode.Rules;
using Microsoft.Extensions.AI;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using SupportChat;

// Keeps a customer from a model, and a card from the log too.
// It publishes as one native program: dotnet publish samples/SupportChat
var builder = Host.CreateApplicationBuilder(args);
builder.Services.AddCPcode([.. ReadyRules.Default, .. CPcodeRules.Default]);
builder.Logging.AddSimpleConsole(console => console.SingleLine = true).AddCPcodeRedaction();
builder.Services.AddChatClient(new EchoModel()).UseFunctionInvocation().UseCPcodeRedaction();

using var host = builder.Build();
await host.StartAsync();

var question = "Was 4111 1111 1111 1111 charged?";
var message = $"I'm Maria Gonzalez, 742 Alder Street. Call me at 415-555-2671. {question}";
await foreach (var update in host.Services.GetRequiredService<IChatClient>().GetStreamingResponseAsync(message))
{
    Console.Write(update.Text);
}

Console.WriteLine();
host.Services.GetRequiredService<ILogger<Program>>()
    .LogInformation("{Agent} answered: {Question}", "S-100002", question);
await host.StopAsync();
