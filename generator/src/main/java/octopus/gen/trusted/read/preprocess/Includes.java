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

  /** Where a missing file is looked for, only to say which {@code -I} would find it. */
  private static final List<String> USUAL_FOLDERS =
      List.of("", "include", "includes", "p4include", "p4src", "p4", "src", "common", "lib");

  private static final int LEVELS_UP = 4;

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
    Path relative = path(position, name, includer);
    Path folder = holder(relative, includer.path());
    String advice =
        folder == null
            ? "give the folder that holds it with -I"
            : "it is in " + shown(folder) + ": give that folder with -I";
    if (!quoted && tree.has(includer.path().resolveSibling(relative))) {
      advice += ", or write its name in quotes";
    }
    return new Refusal(
        position,
        "cannot find the include file '" + name + "'",
        "looked " + String.join(", ", places),
        advice);
  }

  /** A folder that holds a file, among those above its includer and their usual subfolders. */
  private @Nullable Path holder(Path name, Path includer) {
    Path above = includer.resolveSibling("");
    for (int level = 0; level <= LEVELS_UP; level++) {
      for (String below : USUAL_FOLDERS) {
        Path folder = above.resolve(below).normalize();
        if (tree.has(folder.resolve(name))) {
          return folder;
        }
      }
      above = above.resolve("..");
    }
    return null;
  }

  private String shown(Path folder) {
    return folder.toString().isEmpty() ? "." : tree.name(folder);
  }
}
