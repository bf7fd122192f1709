namespace Alidade.Simulator.Files;

/// <summary>Something the user gave cannot be used. The message names the cause and the cure, and is printed as it is.</summary>
public sealed class InputException(string message, Exception? cause = null) : Exception(message, cause);
