using System;

namespace Headway.Core.Tables;

/// <summary>Bytes that are not a whole bundle of a known format.</summary>
public sealed class BundleException(string message) : Exception(message);
