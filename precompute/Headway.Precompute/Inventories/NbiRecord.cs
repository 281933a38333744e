using Headway.Precompute.Roads;

namespace Headway.Precompute.Inventories;

/// <summary>One row of an inventory file, as text.</summary>
/// <param name="Where">As a message names it: <c>line 3</c> or <c>feature 3</c>.</param>
/// <param name="Cells">By <see cref="NbiItem.Index"/>; null where the file has no such column.</param>
/// <param name="Damage">Why its cells cannot be trusted to be in their columns.</param>
internal sealed record NbiRecord(int Line, string Where, string?[] Cells, string? Damage)
{
    /// <summary>A GIS feature's own position.</summary>
    public Place? Point { get; init; }

    public string? this[NbiItem item] => Cells[item.Index];
}
