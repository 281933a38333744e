namespace Headway.Precompute.Inventories;

/// <summary>One row of an inventory file, as text.</summary>
/// <param name="Cells">By <see cref="NbiItem.Index"/>; null where the file has no such column.</param>
/// <param name="Damage">Why its cells cannot be trusted to be in their columns.</param>
internal sealed record NbiRecord(int Line, string?[] Cells, string? Damage)
{
    public string? this[NbiItem item] => Cells[item.Index];
}
