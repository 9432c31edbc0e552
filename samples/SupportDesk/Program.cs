using System.ClientModel;
using CPcode;
using CPcode.Rules;
using Microsoft.Extensions.AI;
using OpenAI;
using OpenTelemetry.Trace;
using SupportDesk;

var builder = WebApplication.CreateBuilder(args);
var settings = builder.Configuration;

// The rules: the ready ones, and those of this project's .cpc files.
builder.Services.AddCPcode([.. ReadyRules.Default, .. CPcodeRules.Default]);

// Logs and traces.
builder.Logging.AddSimpleConsole(console => console.IncludeScopes = true).AddCPcodeRedaction();
builder
    .Services.AddOpenTelemetry()
    .WithTracing(tracing =>
        tracing
            .AddAspNetCoreInstrumentation(spans => spans.RecordException = true)
            .AddHttpClientInstrumentation()
            .AddSource("Experimental.Microsoft.Extensions.AI")
            .AddCPcodeRedaction()
            .AddConsoleExporter()
    );

// Prompts and embeddings.
var openAI = new OpenAIClient(
    new ApiKeyCredential(settings["Model:Key"] ?? "none"),
    new() { Endpoint = new(settings["Model:Url"]!) }
);
builder
    .Services.AddChatClient(openAI.GetChatClient(settings["Model:Name"]).AsIChatClient())
    .UseOpenTelemetry(configure: telemetry => telemetry.EnableSensitiveData = true)
    .UseFunctionInvocation()
    .UseCPcodeRedaction();
builder
    .Services.AddEmbeddingGenerator(openAI.GetEmbeddingClient("text-embedding-3-small").AsIEmbeddingGenerator())
    .UseCPcodeRedaction();

// Outgoing requests.
builder
    .Services.AddHttpClient("partner", client => client.BaseAddress = new(settings["Partner:Url"]!))
    .AddCPcodeHandler(policy =>
    {
        policy.DefaultAction = CpAction.Redact;
        policy.AllowedFields.Add("client_secret");
    });

builder.Services.AddSingleton<Desk>().AddSignalR();
var app = builder.Build();
var desk = app.Services.GetRequiredService<Desk>();

// Incoming requests. Where an endpoint says nothing else, one with a finding is blocked.
app.UseCPcode();
app.MapPost("/attachments", () => Results.NoContent());
app.MapGet("/search", desk.SearchAsync);
app.MapPost("/login", desk.LogIn).WithCPcodePolicy(policy => policy.AllowedFields.Add("password"));

// A customer may write anything in a ticket. It is kept as it is, and leaves the service only redacted.
var tickets = app.MapGroup("/tickets");
tickets.MapPost("/", desk.OpenAsync).WithCPcodePolicy(policy => policy.DefaultAction = CpAction.Log);
tickets.MapPost("/{id}/answer", desk.AnswerAsync);
tickets.MapPost("/{id}/escalate", desk.EscalateAsync);
tickets
    .MapGet("/{id}", desk.Find)
    .WithCPcodePolicy(policy => (policy.CheckResponses, policy.DefaultAction) = (true, CpAction.Redact));
app.MapHub<LiveChat>("/live").WithCPcodePolicy(policy => policy.DefaultAction = CpAction.Redact);

app.Run();
