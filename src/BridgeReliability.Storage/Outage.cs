using System.Net.Sockets;
using Npgsql;

namespace BridgeReliability.Storage;

public static class Outage
{
    private const int PauseMs = 400;

    /// <summary>Whether a fault means that the database is away or overloaded, so that the same work may succeed later.</summary>
    public static bool Caused(Exception? fault) => fault switch
    {
        null => false,
        PostgresException refusal => refusal.IsTransient || FullDisk.OfDatabase(refusal),
        NpgsqlException or SocketException => true,
        _ => Caused(fault.InnerException),
    };

    /// <summary>Tries some work again and again, until no outage stops it.</summary>
    public static async Task OutlastAsync(Func<Task> work, CancellationToken cancellation)
    {
        while (!await SparesAsync(work))
        {
            await Task.Delay(PauseMs, cancellation);
        }
    }

    /// <summary>Runs some work, and returns false if an outage stopped it.</summary>
    public static async Task<bool> SparesAsync(Func<Task> work)
    {
        try
        {
            await work();
            return true;
        }
        catch (Exception fault) when (Caused(fault))
        {
            return false;
        }
    }
}
