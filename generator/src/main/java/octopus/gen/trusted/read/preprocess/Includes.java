package octopus.gen.trusted.read.preprocess;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import octopus.gen.trusted.read.source.FileTree;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.source.SourceFile;
import org.jspecify.annotations.Nullable;

/** Finds the file that an {@code #include} names, and reads each file once. */
final class Includes {
  /** A file, and the path by which it was reached, beside which its own includes lie. */
  record Found(SourceFile file, Path path) {}

  private final FileTree tree;
  private final List<Path> folders;

  /** By location. Those of built-in files are relative, so they meet no others. */
  private final Map<Path, SourceFile> files = new LinkedHashMap<>();

  Includes(FileTree tree, List<Path> folders, SourceFile main) {
    this.tree = tree;
    this.folders = folders;
    files.put(main.location(), main);
  }

  /** One that looks where this does, and whose reads do not count as the program's. */
  Includes aside(SourceFile main) {
    Includes other = new Includes(tree, folders, main);
    other.files.putAll(files);
    return other;
  }

  List<SourceFile> files() {
    return List.copyOf(files.values());
  }

  /** Looks beside the includer if the name is quoted, then in each folder, then at built-ins. */
  Found find(Position position, String name, boolean quoted, Found includer) {
    if (quoted && includer.file().builtIn()) {
      return builtIn(name);
    }
    Path relative = path(position, name, includer);
    Path known = tree.included(includer.path(), relative, quoted);
    if (known != null) {
      return read(position, known, null);
    }
    if (quoted || relative.isAbsolute()) {
      Path beside = includer.path().resolveSibling(relative);
      if (tree.has(beside)) {
        return read(position, beside, includer.file().includeFolder());
      }
    }
    for (Path folder : folders) {
      if (tree.has(folder.resolve(relative))) {
        return read(position, folder.resolve(relative), tree.locate(folder));
      }
    }
    String own = BuiltIns.fileFor(name);
    if (own != null) {
      return builtIn(own);
    }
    throw missing(position, name, quoted, includer);
  }

  /** Programs written on Windows may separate folders by backslashes. */
  private static Path path(Position position, String name, Found includer) {
    try {
      return includer.path().getFileSystem().getPath(name.replace('\\', '/'));
    } catch (InvalidPathException e) {
      throw new Refusal(position, "'" + name + "' cannot be a file's name: " + e.getReason());
    }
  }

  private Found builtIn(String name) {
    Path location = Path.of(name);
    SourceFile file = files.get(location);
    if (file == null) {
      file = BuiltIns.read(name);
      files.put(location, file);
    }
    return new Found(file, location);
  }

  private Found read(Position position, Path path, @Nullable Path folder) {
    Path location = tree.locate(path);
    SourceFile file = files.get(location);
    if (file == null) {
      Path plain = path.normalize();
      String name = tree.name(tree.locate(plain).equals(location) ? plain : path);
      try {
        file = new SourceFile(name, location, tree.read(path), false, folder);
      } catch (IOException e) {
        throw new Refusal(position, "cannot read '" + name + "': " + e.getMessage());
      }
      files.put(location, file);
    }
    return new Found(file, path);
  }

  private Refusal missing(Position position, String name, boolean quoted, Found includer) {
    List<String> places = new ArrayList<>();
    if (quoted) {
      places.add("beside " + includer.file().name());
    }
    for (Path folder : folders) {
      places.add("in " + tree.name(folder));
    }
    places.add("among the built-in files");
    String advice =
        !quoted && tree.has(includer.path().resolveSibling(path(position, name, includer)))
            ? "it lies beside this file: write its name in quotes, or give that folder with -I"
            : "give the folder that holds it with -I";
    return new Refusal(
        position,
        "cannot find the include file '" + name + "'",
        "looked " + String.join(", ", places),
        advice);
  }
}
