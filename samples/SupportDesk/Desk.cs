using System.Collections.Concurrent;
using System.Diagnostics;
using Microsoft.Extensions.AI;

namespace SupportDesk;

/// <summary>The service's own work. It knows nothing of CPcode, and logs as carelessly as code does.</summary>
internal sealed class Desk(
    IChatClient model,
    IEmbeddingGenerator<string, Embedding<float>> embeddings,
    IHttpClientFactory clients,
    ILogger<Desk> logger
)
{
    private readonly ConcurrentDictionary<int, (Ticket Ticket, ReadOnlyMemory<float> Vector)> _tickets = [];
    private int _lastId;

    public IResult LogIn(Login login)
    {
        logger.LogInformation("{User} logs in with {Password}", login.User, login.Password);
        return Results.NoContent();
    }

    public async Task<int> OpenAsync(Ticket ticket)
    {
        using var scope = logger.BeginScope("Ticket about {Text}", ticket.Text);
        logger.LogInformation("Opened {@Ticket}", ticket);
        Activity.Current?.SetTag("ticket.text", ticket.Text).SetTag("ticket.diagnosis", ticket.Diagnosis);

        var id = Interlocked.Increment(ref _lastId);
        _tickets[id] = (ticket, await embeddings.GenerateVectorAsync(ticket.Text));
        return id;
    }

    public Ticket Find(int id) => _tickets[id].Ticket;

    public async Task<IEnumerable<int>> SearchAsync(string query)
    {
        var wanted = (await embeddings.GenerateVectorAsync(query)).ToArray();
        return _tickets
            .OrderByDescending(entry => wanted.Zip(entry.Value.Vector.ToArray(), (a, b) => a * b).Sum())
            .Select(entry => entry.Key)
            .Take(5);
    }

    public async Task<string> AnswerAsync(int id)
    {
        var tool = AIFunctionFactory.Create(() => Find(id), "get_ticket");
        return (await model.GetResponseAsync(Find(id).Text, new() { Tools = [tool] })).Text;
    }

    public async Task EscalateAsync(int id)
    {
        var partner = clients.CreateClient("partner");
        using var grant = new FormUrlEncodedContent([
            new("grant_type", "client_credentials"),
            new("client_secret", Environment.GetEnvironmentVariable("PARTNER_SECRET") ?? ""),
        ]);
        (await partner.PostAsync("/token", grant)).EnsureSuccessStatusCode();

        using var response = await partner.PostAsJsonAsync("/cases", Find(id));
        if (!response.IsSuccessStatusCode)
        {
            throw new InvalidOperationException($"The partner did not take '{Find(id).Text}'.");
        }
    }
}

internal sealed record Login(string User, string Password);

internal sealed record Ticket(string Customer, string Text, string? Diagnosis);
