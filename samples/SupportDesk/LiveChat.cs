using Microsoft.AspNetCore.SignalR;

namespace SupportDesk;

internal sealed class LiveChat : Hub
{
    public Task Say(string text) => Clients.All.SendAsync("Heard", text);
}
