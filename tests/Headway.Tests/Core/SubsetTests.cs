using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using Headway.Tests.Support;

namespace Headway.Tests.Core;

/// <summary>The compiler accepts generics and rectangular arrays against nanoFramework's library, but a device does not.</summary>
public class SubsetTests
{
    [Fact]
    public void Core_compiles_against_the_nanoFramework_library_alone_and_uses_nothing_that_a_device_lacks()
    {
        string configuration = new DirectoryInfo(AppContext.BaseDirectory).Name;
        using var file = new PEReader(File.OpenRead(Repo.File($"artifacts/bin/Headway.Core.Subset/{configuration}/Headway.Core.Subset.dll")));
        MetadataReader metadata = file.GetMetadataReader();
        AssemblyReference library = metadata.GetAssemblyReference(Assert.Single(metadata.AssemblyReferences));
        Assert.Equal(("mscorlib", 1), (metadata.GetString(library.Name), library.Version.Major));
        Assert.Equal(0, Unsupported(metadata));
    }

    [Fact]
    public void The_same_check_finds_them_in_ordinary_code()
    {
        using var file = new PEReader(File.OpenRead(typeof(SubsetTests).Assembly.Location));
        Assert.True(Unsupported(file.GetMetadataReader()) > 0);
    }

    private static int Unsupported(MetadataReader metadata) =>
        metadata.GetTableRowCount(TableIndex.GenericParam) + metadata.GetTableRowCount(TableIndex.MethodSpec)
        + Enumerable.Range(1, metadata.GetTableRowCount(TableIndex.TypeSpec))
            .Select(row => metadata.GetBlobReader(metadata.GetTypeSpecification(MetadataTokens.TypeSpecificationHandle(row)).Signature).ReadSignatureTypeCode())
            .Count(code => code is SignatureTypeCode.Array or SignatureTypeCode.GenericTypeInstance);
}
