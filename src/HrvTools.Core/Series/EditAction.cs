namespace HrvTools;

/// <summary>What a row of a table of edits does.</summary>
public enum EditAction
{
    Add,
    Delete,
    Label,
    Exclude,
}
