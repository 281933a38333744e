namespace Headway.Core.Text;

public enum JsonKind
{
    Null,
    True,
    False,
    Number,

    /// <summary>NaN or Infinity. They are not JSON, but programs write them, and the field deserves to be named.</summary>
    NotFinite,
    Text,
    List,
    Map,
}
