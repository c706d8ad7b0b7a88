namespace HrvTools;

/// <summary>How much a note matters.</summary>
public enum NoteLevel
{
    /// <summary>It explains a null or a usual limit of a method. It goes to the verbose stream.</summary>
    Routine,

    /// <summary>A value may be wrong. It goes to the warning stream and the row's Notes.</summary>
    Warning,
}
