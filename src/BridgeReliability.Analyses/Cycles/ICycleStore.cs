namespace BridgeReliability.Analyses.Cycles;

/// <summary>
/// Keeps the counted cycles of stretches of traffic, so that a longer record costs only its new days. It may forget anything at any time;
/// no result ever depends on what it holds.
/// </summary>
public interface ICycleStore
{
    byte[]? Find(string key);

    void Save(string key, byte[] counts);
}
