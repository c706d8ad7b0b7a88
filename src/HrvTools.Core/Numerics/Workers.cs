using System.Runtime.ExceptionServices;

namespace HrvTools.Numerics;

/// <summary>
/// A budget of threads, shared by the recordings of a batch and the loops inside each, and a way to stop them.
/// </summary>
internal sealed class Workers(int threads, CancellationToken cancellation)
{
    private readonly TaskScheduler scheduler = new ConcurrentExclusiveSchedulerPair(
        TaskScheduler.Default,
        threads
    ).ConcurrentScheduler;

    public static Workers All => new(Environment.ProcessorCount, CancellationToken.None);

    public static Workers One => new(1, CancellationToken.None);

    public int Threads => threads;

    public void ThrowIfStopped() => cancellation.ThrowIfCancellationRequested();

    public Task<T> Start<T>(Func<T> work) =>
        Task.Factory.StartNew(work, cancellation, TaskCreationOptions.DenyChildAttach, scheduler);

    /// <summary>
    /// Maps each index to a value. The values keep their order, so a sum over them is the same at any thread count.
    /// </summary>
    public T[] Map<T>(int count, Func<int, T> map, bool worthThreads = true)
    {
        var results = new T[count];
        For(count, index => results[index] = map(index), worthThreads);
        return results;
    }

    /// <summary>
    /// Runs the steps here and on any thread that falls free. It never waits for one, so loops can nest.
    /// </summary>
    public void For(int count, Action<int> step, bool worthThreads = true)
    {
        var helpers = worthThreads ? Math.Min(threads, count) - 1 : 0;
        if (helpers < 1)
        {
            for (var index = 0; index < count; index++)
            {
                ThrowIfStopped();
                step(index);
            }

            return;
        }

        var loop = new Loop(this, count, step);
        for (; helpers > 0; helpers--)
        {
            Task.Factory.StartNew(loop.Work, CancellationToken.None, TaskCreationOptions.DenyChildAttach, scheduler);
        }

        loop.Work();
        loop.Finish();
    }

    /// <summary>Uses each item while the next one is being made, so two are alive at once.</summary>
    public void Pipe<T>(IEnumerable<T> source, Action<T> use)
    {
        using var items = source.GetEnumerator();
        for (var hasItem = items.MoveNext(); hasItem; )
        {
            var item = items.Current;
            Action[] steps = [() => use(item), () => hasItem = items.MoveNext()];
            For(steps.Length, step => steps[step]());
        }
    }

    private sealed class Loop(Workers workers, int count, Action<int> step)
    {
        private readonly object gate = new();
        private readonly int count = count;
        private Action<int>? step = step;
        private int taken;
        private int unfinished = count;
        private volatile ExceptionDispatchInfo? failure;

        public void Work()
        {
            for (var index = TakeIndex(); index < count; index = TakeIndex())
            {
                try
                {
                    if (failure is null)
                    {
                        workers.ThrowIfStopped();
                        step!(index);
                    }
                }
                catch (Exception exception)
                {
                    failure ??= ExceptionDispatchInfo.Capture(exception);
                }

                if (Interlocked.Decrement(ref unfinished) == 0)
                {
                    lock (gate)
                    {
                        Monitor.Pulse(gate);
                    }
                }
            }
        }

        public void Finish()
        {
            // The last steps usually end sooner than a sleeping thread wakes.
            for (var spins = 0; spins < 2000 && Volatile.Read(ref unfinished) > 0; spins++)
            {
                Thread.SpinWait(4);
            }

            lock (gate)
            {
                while (Volatile.Read(ref unfinished) > 0)
                {
                    Monitor.Wait(gate);
                }
            }

            // A helper that is still queued must not keep the step's arrays alive.
            step = null;
            failure?.Throw();
        }

        private int TakeIndex() => Interlocked.Increment(ref taken) - 1;
    }
}
