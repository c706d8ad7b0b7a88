namespace HrvTools;

public enum RepairMethod
{
    Correct,
    Remove,
}
