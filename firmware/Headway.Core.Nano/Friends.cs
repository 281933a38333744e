using System.Runtime.CompilerServices;

// The two device assemblies are one assembly on .NET, so they share their internal members here too.
[assembly: InternalsVisibleTo("Headway.Device")]
[assembly: InternalsVisibleTo("Headway.Device.Subset")]
