using System.Collections.Concurrent;

namespace BridgeReliability.Numerics;

/// <summary>What every long calculation is handed: its threads, its way to be cancelled, and where progress and warnings go.</summary>
public sealed class Computation
{
    /// <summary>Blocks of samples are brief, so many are held at a time.</summary>
    public const int BlocksPerThread = 16;

    /// <summary>Whether this thread is computing an item of <see cref="InOrder"/>. The order in which those begin is not fixed.</summary>
    [ThreadStatic]
    private static bool isInItem;

    private readonly List<ResultWarning> warnings;
    private readonly Action<double>? progress;

    /// <param name="progress">Receives the share done, from 0 to 1. It is called often, from any thread.</param>
    /// <param name="threads">The most threads to use; all cores by default. Results never depend on it.</param>
    public Computation(Action<double>? progress = null, int? threads = null, CancellationToken cancellation = default)
        : this([], progress, threads ?? Environment.ProcessorCount, cancellation)
    {
    }

    private Computation(List<ResultWarning> warnings, Action<double>? progress, int threads, CancellationToken cancellation)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(threads, 1);
        this.warnings = warnings;
        this.progress = progress;
        Threads = threads;
        Cancellation = cancellation;
    }

    public int Threads { get; }

    public CancellationToken Cancellation { get; }

    /// <summary>Null if no other process can help.</summary>
    public ISamplingShare? Share { get; init; }

    public IReadOnlyList<ResultWarning> Warnings
    {
        get
        {
            lock (warnings)
            {
                return [.. warnings];
            }
        }
    }

    /// <summary>Records a warning. The same code and message are kept once.</summary>
    public void Warn(WarningKind kind, string message) => Warn(kind.Saying(message));

    public void Warn(ResultWarning warning)
    {
        lock (warnings)
        {
            if (!warnings.Contains(warning))
            {
                warnings.Add(warning);
            }
        }
    }

    /// <summary>Reports the share done, and stops the calculation here if it was cancelled.</summary>
    public void Report(double shareDone)
    {
        Cancellation.ThrowIfCancellationRequested();
        progress?.Invoke(Math.Clamp(shareDone, 0, 1));
    }

    /// <summary>A step of this computation, whose own progress from 0 to 1 covers the given stretch. Warnings are shared.</summary>
    public Computation Part(double fromShare, double toShare) =>
        new(warnings, progress is null ? null : share => progress(fromShare + (share * (toShare - fromShare))), Threads, Cancellation)
        {
            Share = Share,
        };

    /// <summary>One of a number of equal parts, counted from 0.</summary>
    public Computation Step(int index, int count) => Part(index / (double)count, (index + 1.0) / count);

    /// <summary>A trial or cross-check, whose warnings and progress stay apart from this computation's.</summary>
    public Computation Aside() => new([], null, Threads, Cancellation) { Share = Share };

    /// <summary>As <see cref="InOrder"/>, for blocks of samples whose outcomes other processes can supply too.</summary>
    public IEnumerable<double[]> BlocksInOrder(long count, Func<long, double[]> draw)
    {
        IEnumerable<double[]> Here(long from, long to) => InOrder(to - from, index => draw(from + index), BlocksPerThread);
        return Share is null || isInItem ? Here(0, count) : Share.InOrder(count, Here, Cancellation);
    }

    /// <summary>
    /// Computes items 0 to count − 1 in parallel and yields them in order, so that what is summed from them does not depend on
    /// the threads. Only a few items are held at a time, and the caller may stop early.
    /// </summary>
    /// <param name="itemsPerThread">How many are held. Brief items need more, or a thread that is interrupted stalls the rest.</param>
    public IEnumerable<T> InOrder<T>(long count, Func<long, T> compute, int itemsPerThread = 3)
    {
        // The caller computes too, so no thread has to be woken for each item, and calls may be nested.
        var pending = new Queue<Task<T>>();
        var unstarted = new ConcurrentQueue<Task<T>>();
        var helpers = 0;
        try
        {
            for (long done = 0, added = 0; done < count; done++)
            {
                Cancellation.ThrowIfCancellationRequested();
                while (Threads > 1 && count > 1 && added < Math.Min(count, done + (itemsPerThread * Threads)))
                {
                    var index = added++;
                    var item = new Task<T>(() => Item(index));
                    pending.Enqueue(item);
                    unstarted.Enqueue(item);
                }

                for (var lacking = Math.Min(Threads - 1, unstarted.Count) - Volatile.Read(ref helpers); lacking > 0; lacking--)
                {
                    Interlocked.Increment(ref helpers);
                    ThreadPool.QueueUserWorkItem(Help);
                }

                while (pending.TryPeek(out var first) && !first.IsCompleted && unstarted.TryDequeue(out var own))
                {
                    own.RunSynchronously(TaskScheduler.Default);
                }

                yield return pending.TryDequeue(out var next) ? next.GetAwaiter().GetResult() : Item(done);
            }
        }
        finally
        {
            var dropped = new List<Task>();
            while (unstarted.TryDequeue(out var item))
            {
                dropped.Add(item);
            }

            // Work that was started ahead must end before the caller releases what it uses.
            Task.WhenAll(pending.Except(dropped)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        }

        T Item(long index)
        {
            var wasInItem = isInItem;
            isInItem = true;
            try
            {
                return compute(index);
            }
            finally
            {
                isInItem = wasInItem;
            }
        }

        void Help(object? _)
        {
            while (!Cancellation.IsCancellationRequested && unstarted.TryDequeue(out var item))
            {
                item.RunSynchronously(TaskScheduler.Default);
            }

            Interlocked.Decrement(ref helpers);
        }
    }
}
