namespace HrvTools.Series;

/// <summary>
/// The stretch of time that a series stands for, where cutting by time or cleaning left its beats short of the ends.
/// </summary>
/// <param name="Zero">Where it starts on the file's axis, or null for the first beat.</param>
/// <param name="Seconds">How long it lasts at least.</param>
/// <param name="IntoWindow">The seconds from its WindowStart tag to its start, if a window was cut again.</param>
/// <param name="Asked">The seconds that were asked for, if the recording did not last so long.</param>
internal readonly record struct TimeFrame(double? Zero, double Seconds, double IntoWindow = 0, double Asked = 0);
