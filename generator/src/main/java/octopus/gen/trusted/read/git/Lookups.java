package octopus.gen.trusted.read.git;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import octopus.gen.trusted.read.source.FileTree;

/**
 * A commit's files, noting each path that is asked about. Those that are not there count too, since
 * a later commit may add one that an {@code #include} would find first.
 */
public final class Lookups implements FileTree {
  private final Revision files;
  private final Map<Path, String> answers = new LinkedHashMap<>();

  public Lookups(Revision files) {
    this.files = files;
  }

  /** Whether another commit has the same answers, so that reading it would go just the same way. */
  public boolean areTheSameIn(Revision other) {
    for (Map.Entry<Path, String> answer : answers.entrySet()) {
      if (!answer.getValue().equals(other.identity(answer.getKey()))) {
        return false;
      }
    }
    return true;
  }

  private Path noted(Path path) {
    answers.computeIfAbsent(path, files::identity);
    return path;
  }

  @Override
  public boolean has(Path path) {
    return files.has(noted(path));
  }

  @Override
  public byte[] read(Path path) throws IOException {
    return files.read(noted(path));
  }

  @Override
  public Path locate(Path path) {
    return files.locate(noted(path));
  }

  @Override
  public String name(Path path) {
    return files.name(path);
  }
}
