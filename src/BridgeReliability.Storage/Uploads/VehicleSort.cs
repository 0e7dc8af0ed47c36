using System.Runtime.InteropServices;

namespace BridgeReliability.Storage.Uploads;

/// <summary>
/// Sorts any number of vehicles in bounded memory. Whenever a run is full, another thread sorts it and moves it to a temporary file.
/// </summary>
/// <param name="runWords">The size of a run. The default, 16 MB, holds about a quarter of a million lorries.</param>
internal sealed class VehicleSort(int runWords = 4 << 20) : IDisposable
{
    private const int BlockWords = 16 << 10;

    private readonly List<List<SpilledBlock>> spilledRuns = [];
    private readonly HashSet<int> days = [];
    private PackedVehicles filling = new();
    private PackedVehicles full = new();
    private Task spilling = Task.CompletedTask;
    private long[] timesMs = [];
    private int[] starts = [];
    private FileStream? spill;

    public IReadOnlySet<int> Days => days;

    public void Add(PackedVehicle vehicle)
    {
        if (filling.Length + vehicle.Words.Length > runWords)
        {
            spilling.GetAwaiter().GetResult();
            (full, filling) = (filling, full);
            spilling = Task.Run(Spill);
        }

        filling.Add(vehicle);
        days.Add(vehicle.Day);
    }

    /// <summary>Sorted runs, which together hold every vehicle, for a <see cref="VehicleMerge"/>.</summary>
    public IEnumerable<IEnumerable<PackedVehicles>> Runs()
    {
        spilling.GetAwaiter().GetResult();
        return spilledRuns.Select(ReadBack).Append(Sorted(filling));
    }

    public void Dispose()
    {
        spilling.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        spill?.Dispose();
    }

    private void Spill()
    {
        spill ??= TemporaryFile.Create();
        var blocks = new List<SpilledBlock>();
        foreach (var block in Sorted(full))
        {
            blocks.Add(new SpilledBlock(spill.Position, block.Count, block.Length));
            spill.Write(MemoryMarshal.AsBytes(block.Words));
        }

        spilledRuns.Add(blocks);
        full.Clear();
    }

    private IEnumerable<PackedVehicles> ReadBack(List<SpilledBlock> blocks)
    {
        var vehicles = new PackedVehicles();
        foreach (var block in blocks)
        {
            vehicles.Clear();
            spill!.Position = block.Position;
            spill.ReadExactly(MemoryMarshal.AsBytes(vehicles.Extend(block.Vehicles, block.Words)));
            yield return vehicles;
        }
    }

    private IEnumerable<PackedVehicles> Sorted(PackedVehicles run)
    {
        OrderStarts(run);
        var block = new PackedVehicles();
        for (var next = 0; next < run.Count;)
        {
            block.Clear();
            while (next < run.Count && block.Length + PackedVehicle.MaxWords <= BlockWords)
            {
                block.Add(run.At(starts[next++]));
            }

            yield return block;
        }
    }

    private void OrderStarts(PackedVehicles run)
    {
        var count = run.Count;
        if (starts.Length < count)
        {
            timesMs = new long[count + (count / 8)];
            starts = new int[count + (count / 8)];
        }

        var inOrder = true;
        for (int i = 0, word = 0; i < count; i++)
        {
            var vehicle = run.At(word);
            timesMs[i] = vehicle.TimeMs;
            inOrder &= i == 0 || timesMs[i - 1] <= timesMs[i];
            starts[i] = word;
            word += vehicle.Words.Length;
        }

        // Sorting by a plain key is several times quicker than by a comparison, which only vehicles with the same time then need.
        // Most files are in order of time already.
        if (!inOrder)
        {
            Array.Sort(timesMs, starts, 0, count);
        }

        Comparison<int> byWords = (a, b) => run.At(a).Words.SequenceCompareTo(run.At(b).Words);
        for (int first = 0, end = 1; end <= count; end++)
        {
            if (end == count || timesMs[end] != timesMs[first])
            {
                starts.AsSpan(first..end).Sort(byWords);
                first = end;
            }
        }
    }

    private readonly record struct SpilledBlock(long Position, int Vehicles, int Words);
}
