namespace CPcode.AI;

/// <summary>
/// The exchanges whose history the model's service keeps, by conversation ID. A
/// later request has only its new messages.
/// </summary>
internal sealed class OpenExchanges
{
    private const int Most = 100_000;
    private const long LifetimeMilliseconds = 60 * 60 * 1000;

    private readonly Lock _lock = new();
    private readonly Dictionary<string, (Exchange Exchange, long Serial)> _byId = [];
    private readonly Queue<(string Id, long Serial, long Expiry)> _byAge = [];
    private long _serial;

    public Exchange? Find(string? id)
    {
        lock (_lock)
        {
            RemoveOld();
            return id is not null && _byId.TryGetValue(id, out var entry) ? entry.Exchange.Copy() : null;
        }
    }

    /// <summary>Notes an answer, and lets go of the values that were kept for the request before it.</summary>
    public void Answered(string? earlierId, string? id, Exchange exchange)
    {
        lock (_lock)
        {
            if (earlierId is not null && _byId.TryGetValue(earlierId, out var earlier))
            {
                earlier.Exchange.Conversation = null;
            }

            if (id is not null)
            {
                _byId[id] = (exchange, ++_serial);
                _byAge.Enqueue((id, _serial, Environment.TickCount64 + LifetimeMilliseconds));
            }
        }
    }

    private void RemoveOld()
    {
        while (_byAge.TryPeek(out var oldest) && (_byAge.Count > Most || oldest.Expiry < Environment.TickCount64))
        {
            _byAge.Dequeue();
            if (_byId[oldest.Id].Serial == oldest.Serial)
            {
                _byId.Remove(oldest.Id);
            }
        }
    }
}
