using System;

namespace Headway.Core.Text;

/// <summary>Input that cannot be used. The message says what was expected.</summary>
/// <param name="offset">The byte at fault, from the start of the input.</param>
/// <param name="key">The path of the field at fault; empty if there is none.</param>
public sealed class InputException(int offset, string key, string message) : Exception(message)
{
    public int Offset { get; } = offset;

    public string Key { get; } = key;
}
