using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace BridgeReliability.Host.Tests;

/// <summary>Which of a project's types use which, by the names that the compiler resolves in its source.</summary>
internal sealed class FolderUses(IReadOnlyList<FolderUses.Use> uses)
{
    private static readonly PortableExecutableReference[] Libraries =
    [
        .. $"{AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")}".Split(Path.PathSeparator).Select(
            path => MetadataReference.CreateFromFile(path)),
    ];

    /// <summary>
    /// The source is read, and not the compiled code, because that has lost the constants. A type is named by the folders of its file.
    /// </summary>
    public static FolderUses Of(string project)
    {
        var root = Repository.PathOf($"src/BridgeReliability.{project}");
        var trees = Directory.GetFiles(root, "*.cs", SearchOption.AllDirectories)
            .Select(path => CSharpSyntaxTree.ParseText(File.ReadAllText(path), path: Path.GetRelativePath(root, path))).ToList();
        var implicitUsings = Directory.GetFiles(
            Repository.PathOf($"artifacts/obj/BridgeReliability.{project}"), "*.GlobalUsings.g.cs", SearchOption.AllDirectories);
        var own = project == "Host" ? "bridge-reliability.dll" : $"BridgeReliability.{project}.dll";
        var libraries = Libraries.Where(library => Path.GetFileName(library.FilePath) != own);
        var compilation = CSharpCompilation.Create(
            "Source", [.. trees, CSharpSyntaxTree.ParseText(File.ReadAllText(implicitUsings[0]))], libraries);
        return new([.. UsesIn(compilation, trees)]);
    }

    /// <summary>
    /// Each set of folders that depend on each other, with an example of every use among them. Folders are compared with their siblings,
    /// each with all that is in it, and the files of their parent count as one more sibling.
    /// </summary>
    public IEnumerable<string> Cycles()
    {
        var examples = uses.Distinct().ToLookup(Siblings).Where(edge => edge.Key.From != edge.Key.To).ToList();
        HashSet<string> Reached(string from)
        {
            HashSet<string> reached = [from];
            while (examples.Where(edge => reached.Contains(edge.Key.From)).Any(edge => reached.Add(edge.Key.To)))
            {
            }

            return reached;
        }

        return examples.Where(edge => Reached(edge.Key.To).Contains(edge.Key.From))
            .GroupBy(edge => Reached(edge.Key.From).Where(other => Reached(other).Contains(edge.Key.From)).Min())
            .Select(cycle => string.Join('\n', cycle.Select(edge =>
                $"{edge.Key.From} uses {edge.Key.To}: {string.Join(", ", edge.Take(3).Select(use => $"{use.From} → {use.To}"))}")));
    }

    /// <summary>
    /// An example of each folder's use of another. Resolving a name is slow, so only those are resolved that a type or an extension
    /// method has in a folder which is not yet known to be used.
    /// </summary>
    private static IEnumerable<Use> UsesIn(CSharpCompilation compilation, List<SyntaxTree> trees)
    {
        var homes = trees.SelectMany(tree => tree.GetRoot().DescendantNodes()).ToLookup(DeclaredName, node => FolderOf(node.SyntaxTree));
        var known = new HashSet<(string? From, string? To)>();
        foreach (var tree in trees)
        {
            var model = compilation.GetSemanticModel(tree);
            var folder = FolderOf(tree);
            known.Add((folder, folder));
            foreach (var name in tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>())
            {
                var text = name.Identifier.Text;
                if (homes[text].Concat(homes[$"{text}Attribute"]).Any(home => !known.Contains((folder, home)))
                    && model.GetSymbolInfo(name).Symbol is { } symbol and not INamespaceSymbol
                    && symbol.OriginalDefinition.Locations is [{ SourceTree: { } used }, ..] && known.Add((folder, FolderOf(used))))
                {
                    yield return new(NameOf(tree), NameOf(used));
                }
            }
        }

        static string? FolderOf(SyntaxTree tree) => Path.GetDirectoryName(tree.FilePath);
        static string NameOf(SyntaxTree tree) => tree.FilePath[..^3].Replace('.', '_').Replace(Path.DirectorySeparatorChar, '.');
    }

    private static string? DeclaredName(SyntaxNode node) => node switch
    {
        BaseTypeDeclarationSyntax type => type.Identifier.Text,
        DelegateDeclarationSyntax type => type.Identifier.Text,
        MethodDeclarationSyntax { ParameterList.Parameters: [{ Modifiers: var marks }, ..] } method
            when marks.Any(SyntaxKind.ThisKeyword) =>
            method.Identifier.Text,
        _ => null,
    };

    /// <summary>The two folders at which the paths of the files part.</summary>
    private static (string From, string To) Siblings(Use use)
    {
        var from = use.From.Split('.')[..^1];
        var to = use.To.Split('.')[..^1];
        var depth = from.Zip(to).TakeWhile(pair => pair.First == pair.Second).Count() + 1;
        return ("/" + string.Join('/', from.Take(depth)), "/" + string.Join('/', to.Take(depth)));
    }

    public sealed record Use(string From, string To);
}
