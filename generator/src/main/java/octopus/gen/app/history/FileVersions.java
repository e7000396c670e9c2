package octopus.gen.app.history;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import octopus.gen.trusted.compare.Loaded;
import octopus.gen.trusted.compare.Subject;
import octopus.gen.trusted.read.git.Revision;
import octopus.gen.trusted.read.source.FileTree;
import octopus.gen.trusted.read.source.SourceFile;
import octopus.gen.trusted.read.source.UserPath;
import org.jspecify.annotations.Nullable;

/** Programs in a given order. Most of a compiler's passes leave the text as it is. */
final class FileVersions implements Versions {
  private static final Path HERE = Path.of("");

  private final List<String> programs;
  private final List<String> names = new ArrayList<>();
  private final Function<String, Subject> reading;
  private final List<String> warnings;
  private final Set<String> flattening;
  private volatile @Nullable Loaded earlier;

  FileVersions(
      List<String> programs,
      Function<String, Subject> reading,
      List<String> warnings,
      Set<String> flattening) {
    this.programs = programs;
    this.reading = reading;
    this.warnings = warnings;
    this.flattening = flattening;
    for (String program : programs) {
      Path file = program.startsWith(Revision.PREFIX) ? null : UserPath.of(program).getFileName();
      names.add(file == null ? program : file.toString());
    }
    // Files of one name in several folders are known by their paths.
    if (new HashSet<>(names).size() < new HashSet<>(programs).size()) {
      names.clear();
      names.addAll(programs);
    }
  }

  @Override
  public int size() {
    return programs.size();
  }

  @Override
  public String name(int index) {
    return names.get(index);
  }

  @Override
  public String title(int index) {
    return name(index);
  }

  @Override
  public Loaded read(int index) {
    String program = programs.get(index);
    Subject subject = reading.apply(program);
    if (program.startsWith(Revision.PREFIX)) {
      return Loaded.of(HERE, subject);
    }
    FileTree disk = FileTree.disk();
    Path path = UserPath.of(program);
    SourceFile main =
        new SourceFile(disk.name(path), disk.locate(path), disk.bytes(path), false, null);
    Loaded loaded = earlier;
    if (loaded == null || !isTheSame(loaded, main, path)) {
      loaded = Loaded.of(HERE, subject, main);
      earlier = loaded;
    }
    return loaded;
  }

  /** The same text in the same folder includes the same files. */
  private static boolean isTheSame(Loaded loaded, SourceFile main, Path path) {
    return Objects.equals(UserPath.of(loaded.subject().program()).getParent(), path.getParent())
        && Arrays.equals(loaded.files().get(0).bytes(), main.bytes());
  }

  @Override
  public boolean isFlattening(int index) {
    return flattening.contains(name(index));
  }

  @Override
  public List<Path> files() {
    return programs.stream()
        .filter(it -> !it.startsWith(Revision.PREFIX))
        .map(UserPath::of)
        .toList();
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public void close() {}
}
