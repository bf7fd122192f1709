namespace Alidade.DeviceLab;

/// <summary>A check could not be made. The message says why, and is all that the user sees.</summary>
public sealed class LabException(string message) : Exception(message);
