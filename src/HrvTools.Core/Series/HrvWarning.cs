using HrvTools.Numerics;

namespace HrvTools.Series;

/// <summary>Something the user should know about a value.</summary>
internal sealed record HrvWarning(string Topic, string Message)
{
    /// <summary>Whether it holds for nearly every recording, so that once a call is enough.</summary>
    public bool IsRoutine { get; init; }

    /// <summary>The same for two warnings that differ only in their figures, which alone may be summed up.</summary>
    public string Kind => Topic + string.Concat(Message.Where(char.IsLetter));
}

internal sealed class WarningList : List<HrvWarning>
{
    public void Add(string topic, string message) => Add(new HrvWarning(topic, message));

    public void Add(string topic, InvariantText message) => Add(topic, message.ToString());

    /// <summary>
    /// For what follows from the length of a recording or is usual for a method, and so holds for a whole batch.
    /// </summary>
    public void AddRoutine(string topic, InvariantText message) =>
        Add(new HrvWarning(topic, message.ToString()) { IsRoutine = true });

    public void AddOnce(string topic, InvariantText message) => AddOnce(topic, message.ToString());

    public void AddOnce(string topic, string message)
    {
        if (!Exists(warning => warning.Topic == topic))
        {
            Add(topic, message);
        }
    }

    /// <summary>The value if it is a number; otherwise null, with the reason noted.</summary>
    public double? ValueOrNull(double value, string index, string reason)
    {
        if (Portable.IsFinite(value))
        {
            return value;
        }

        AddRoutine(index, $"No {index}: {reason}.");
        return null;
    }
}
