package octopus.gen.trusted.compare;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import octopus.gen.trusted.read.source.SourceFile;
import org.jspecify.annotations.Nullable;

/**
 * Gives files the relative paths that the format page prescribes. They depend only on where the
 * files lie in relation to each other, never lead upwards, and are distinct within a side.
 */
final class SourcePaths {
  private SourcePaths() {}

  /** The paths of one side's files, in their order, when it is compared with the other. */
  static Sources of(Loaded side, Loaded other) {
    List<SourceFile> files = side.files();
    Path root = ownFolder(files);
    if (side.revision() == null && other.revision() == null) {
      root = widened(root, ownFolder(other.files()));
    }
    return new Sources(side.revision(), entries(files, root), side.subject().defines());
  }

  /** The deepest folder that holds the main file and those included from beside it. */
  private static Path ownFolder(List<SourceFile> files) {
    Path folder = parent(files.get(0).location());
    for (SourceFile file : files) {
      if (!file.builtIn() && file.includeFolder() == null) {
        folder = widened(folder, parent(file.location()));
      }
    }
    return folder;
  }

  private static List<Sources.Entry> entries(List<SourceFile> files, Path root) {
    Set<String> taken = new HashSet<>();
    for (SourceFile file : files) {
      if (!file.builtIn() && file.location().startsWith(root)) {
        taken.add(relative(root, file.location()));
      }
    }
    List<Sources.Entry> entries = new ArrayList<>();
    for (SourceFile file : files) {
      Path location = file.location();
      String path;
      if (file.builtIn()) {
        path = withSlashes(location);
      } else if (location.startsWith(root)) {
        path = relative(root, location);
      } else {
        path = elsewhere(location, file.includeFolder(), taken);
      }
      entries.add(new Sources.Entry(path, file));
    }
    return entries;
  }

  /** Relative to the include folder, or to the nearest above it that gives a path of its own. */
  private static String elsewhere(Path location, @Nullable Path includeFolder, Set<String> taken) {
    Path base = includeFolder == null ? null : common(includeFolder, parent(location));
    if (base == null) {
      base = parent(location);
    }
    String path = relative(base, location);
    while (!taken.add(path)) {
      path = base.getParent() == null ? "_/" + path : base.getFileName() + "/" + path;
      base = parent(base);
    }
    return path;
  }

  private static Path widened(Path folder, Path other) {
    return Objects.requireNonNullElse(common(folder, other), folder);
  }

  /** The deepest folder that holds both, or null if that is only the root. */
  private static @Nullable Path common(Path folder, Path other) {
    Path common = folder;
    while (common != null && !other.startsWith(common)) {
      common = common.getParent();
    }
    return common == null || common.getNameCount() == 0 ? null : common;
  }

  private static Path parent(Path path) {
    return Objects.requireNonNullElse(path.getParent(), path);
  }

  private static String relative(Path folder, Path location) {
    return withSlashes(folder.relativize(location));
  }

  private static String withSlashes(Path path) {
    return path.toString().replace(File.separatorChar, '/');
  }
}
