using System.Collections;
using System.Net.WebSockets;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace CPcode.AspNetCore;

/// <summary>A request's features, in which any WebSocket is a <see cref="CheckedWebSocket"/>.</summary>
/// <remarks>
/// SignalR adds the WebSocket feature within its endpoint, after all middleware. Adding one before that would make
/// a later <c>UseWebSockets</c> skip its check of the origin.
/// </remarks>
internal sealed class WebSocketFeatures(IFeatureCollection inner, Call call) : IFeatureCollection
{
    public bool IsReadOnly => inner.IsReadOnly;

    public int Revision => inner.Revision;

    public object? this[Type key]
    {
        get =>
            key == typeof(IHttpWebSocketFeature) && inner[key] is IHttpWebSocketFeature plain and not Checked
                ? new Checked(plain, call)
                : inner[key];
        set => inner[key] = value;
    }

    public static void InstallIfUpgradable(Call call)
    {
        var features = call.Context.Features;
        var isUpgradable =
            features.Get<IHttpUpgradeFeature>()?.IsUpgradableRequest == true
            || features.Get<IHttpExtendedConnectFeature>()?.IsExtendedConnect == true
            || features.Get<IHttpWebSocketFeature>()?.IsWebSocketRequest == true;
        if (isUpgradable)
        {
            ((DefaultHttpContext)call.Context).Initialize(new WebSocketFeatures(features, call));
        }
    }

    public TFeature? Get<TFeature>() => (TFeature?)this[typeof(TFeature)];

    public void Set<TFeature>(TFeature? instance) => inner.Set(instance);

    public IEnumerator<KeyValuePair<Type, object>> GetEnumerator() =>
        inner.Select(feature => KeyValuePair.Create(feature.Key, this[feature.Key]!)).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private sealed class Checked(IHttpWebSocketFeature plain, Call call) : IHttpWebSocketFeature
    {
        public bool IsWebSocketRequest => plain.IsWebSocketRequest;

        public async Task<WebSocket> AcceptAsync(WebSocketAcceptContext context)
        {
            // An app need not dispose of its socket, but half a message must give back its place under the limits.
            var socket = new CheckedWebSocket(await plain.AcceptAsync(context), call);
            call.Context.Response.RegisterForDispose(socket);
            return socket;
        }
    }
}
