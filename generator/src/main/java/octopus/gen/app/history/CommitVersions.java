package octopus.gen.app.history;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import octopus.gen.trusted.compare.Loaded;
import octopus.gen.trusted.compare.Subject;
import octopus.gen.trusted.read.git.CommitRange;
import octopus.gen.trusted.read.git.Lookups;
import octopus.gen.trusted.read.git.Revision;
import octopus.gen.trusted.read.p4.Reader;
import octopus.gen.trusted.read.p4.Reading;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.source.UserPath;
import org.jspecify.annotations.Nullable;

/** The commits of a range, passing over those that touch no file that the program reads. */
final class CommitVersions implements Versions {
  private static final Path HERE = Path.of("");

  private final String given;
  private final Function<String, Subject> reading;
  private final Map<Integer, String> titles = new ConcurrentHashMap<>();
  private final CommitRange range;

  /** What the last reading asked for, even if it failed. Null if it was cut short. */
  private @Nullable Lookups earlier;

  CommitVersions(String given, Function<String, Subject> reading) {
    this.given = given;
    this.reading = reading;
    this.range = new CommitRange(given, HERE);
  }

  @Override
  public int size() {
    return range.commits().size();
  }

  @Override
  public String name(int index) {
    return range.commits().get(index);
  }

  @Override
  public String title(int index) {
    return titles.getOrDefault(index, name(index));
  }

  /** A reading that ran out of time may still be going on, and git answers one at a time. */
  @Override
  public synchronized @Nullable Loaded read(int index) {
    Lookups before = earlier;
    earlier = null;
    CommitRange.Opened commit = range.open(index);
    try (Revision files = commit.files()) {
      titles.put(index, commit.title());
      if (before != null && before.areTheSameIn(files)) {
        earlier = before;
        return null;
      }
      Lookups lookups = new Lookups(files);
      try {
        Loaded loaded = load(reading.apply(range.program(index)), files, lookups);
        earlier = lookups;
        return loaded;
      } catch (Refusal e) {
        earlier = lookups;
        throw e;
      }
    }
  }

  private static Loaded load(Subject subject, Revision files, Lookups lookups) {
    List<Path> folders = subject.includeFolders().stream().map(UserPath::of).toList();
    Reading read =
        Reader.program(lookups, files.path(), folders, subject.defines(), subject.target());
    return new Loaded((again, main) -> Loaded.of(HERE, again), subject, files.commit(), read);
  }

  @Override
  public List<Path> files() {
    return List.of();
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (range.isForked()) {
      warnings.add(
          given
              + ": FROM is not on the first-parent line of TO, so the first step goes back to "
              + name(1)
              + ", where they part");
    }
    for (int i = 1; i < size(); i++) {
      if (!range.path(i).equals(range.path(i - 1))) {
        warnings.add(range.path(i - 1) + ": it is followed to " + range.path(i) + " at " + name(i));
      }
    }
    return warnings;
  }

  @Override
  public void close() {
    range.close();
  }
}
