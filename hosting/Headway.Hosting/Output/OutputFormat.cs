namespace Headway.Hosting.Output;

public enum OutputFormat
{
    Text,
    Csv,
    Json,
}
