package octopus.gen.app.recheck;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import octopus.gen.trusted.compare.Loaded;
import octopus.gen.trusted.compare.Subject;
import octopus.gen.trusted.read.p4.Reader;
import octopus.gen.trusted.read.p4.Reading;
import octopus.gen.trusted.read.source.FileTree;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.source.SourceFile;
import org.jspecify.annotations.Nullable;

/**
 * One side's sources, in memory, and all that its program can include.
 *
 * <p>A certificate records no include folders, but it lists the files in the order in which they
 * were first read. So an {@code #include} meant a file of its name that was read before, or the
 * next. Where that leaves a choice, each is tried, and those count in which the files come in the
 * recorded order. That may be several: {@code <w.p4>} after {@code "a/w.p4"} and {@code "b/w.p4"}.
 */
final class ArchivedSources implements Loaded.Origin {
  /** A choice arises only between files of one name, and the likeliest is tried first. */
  private static final int MAX_READINGS = 64;

  private final List<SourceFile> files;
  private final List<String> builtIn;

  /**
   * The sources as recorded.
   *
   * @param files in their order, without the built-in ones
   * @param builtIn the names of those, for which this release's own files stand in
   */
  ArchivedSources(List<SourceFile> files, List<String> builtIn) {
    this.files = files;
    this.builtIn = builtIn;
  }

  String mainName() {
    return files.get(0).name();
  }

  @Override
  public Loaded read(Subject subject, @Nullable SourceFile earlier) {
    return readings(subject).get(0);
  }

  /**
   * Every way to read the program, the likeliest first; or a refusal. If none has the recorded
   * order, the sources were changed, and the likeliest alone counts.
   */
  List<Loaded> readings(Subject subject) {
    Attempt likeliest = new Attempt(subject, true, List.of());
    List<Attempt> found = inOrder(likeliest);
    if (found.isEmpty()) {
      found = inOrder(new Attempt(subject, false, List.of()));
    }
    return (found.isEmpty() ? List.of(likeliest) : found)
        .stream().map(it -> new Loaded(this, subject, null, it.reading())).toList();
  }

  private static List<Attempt> inOrder(Attempt first) {
    return Stream.iterate(first, Objects::nonNull, Attempt::next)
        .limit(MAX_READINGS)
        .filter(Attempt::hasRecordedOrder)
        .toList();
  }

  /** One reading, in which the first few choices are given and the rest are the likeliest. */
  private final class Attempt implements FileTree {
    private final Subject subject;

    /** Whether a name can only have meant the files whose paths are most like it. */
    private final boolean strict;

    private final List<Integer> given;
    private final List<Integer> taken = new ArrayList<>();
    private final List<Integer> offered = new ArrayList<>();
    private final Map<List<Object>, Optional<Path>> answers = new HashMap<>();
    private int filesRead = 1;
    private @Nullable Reading reading;
    private @Nullable Refusal refusal;

    Attempt(Subject subject, boolean strict, List<Integer> given) {
      this.subject = subject;
      this.strict = strict;
      this.given = given;
      try {
        reading =
            Reader.program(
                this, files.get(0).location(), List.of(), subject.defines(), subject.target());
      } catch (Refusal e) {
        refusal = e;
      }
    }

    Reading reading() {
      if (reading == null) {
        throw Objects.requireNonNull(refusal);
      }
      return reading;
    }

    boolean hasRecordedOrder() {
      return reading != null && locations(reading.files()).equals(locations(files));
    }

    /** The attempt that changes the last choice that has another way left; null if none has. */
    @Nullable Attempt next() {
      for (int i = taken.size() - 1; i >= 0; i--) {
        if (taken.get(i) + 1 < offered.get(i)) {
          List<Integer> choices = new ArrayList<>(taken.subList(0, i));
          choices.add(taken.get(i) + 1);
          return new Attempt(subject, strict, choices);
        }
      }
      return null;
    }

    @Override
    public @Nullable Path included(Path includer, Path name, boolean quoted) {
      Path beside = quoted ? includer.resolveSibling(name).normalize() : name;
      return answers
          .computeIfAbsent(List.of(beside, name), it -> choose(beside, name))
          .orElse(null);
    }

    /** Empty leaves it to the built-in files. */
    private Optional<Path> choose(Path beside, Path name) {
      List<Optional<Path>> ways = new ArrayList<>();
      List<Path> all = locations(files);
      int reach = Math.min(filesRead + 1, all.size());
      List<Path> matches = matches(all.subList(0, reach), beside, name);
      for (Path match : matches) {
        if (!strict || likeness(match, beside, name) == likeness(matches.get(0), beside, name)) {
          ways.add(Optional.of(match));
        }
      }
      boolean isBeside = matches.contains(beside);
      if (builtIn.contains(name.toString().replace('\\', '/')) && !(strict && isBeside)) {
        ways.add(isBeside ? 1 : 0, Optional.empty());
      }
      if (ways.isEmpty()) {
        return matches(all, beside, name).stream().findFirst();
      }
      int choice = 0;
      if (ways.size() > 1) {
        choice = taken.size() < given.size() ? given.get(taken.size()) : 0;
        taken.add(choice);
        offered.add(ways.size());
      }
      Optional<Path> way = ways.get(choice);
      if (way.equals(Optional.of(all.get(reach - 1)))) {
        filesRead = reach;
      }
      return way;
    }

    @Override
    public boolean has(Path path) {
      return false;
    }

    @Override
    public byte[] read(Path path) throws IOException {
      return at(path).orElseThrow(() -> new IOException("it is not archived")).bytes();
    }

    @Override
    public String name(Path path) {
      return at(path).map(SourceFile::name).orElse(path.toString());
    }
  }

  /**
   * The files that a name can have meant, the one beside the includer first, and then the one whose
   * path ends most like it. Any with the right last part can: a path is cut or lengthened so that
   * it is relative and distinct.
   */
  private static List<Path> matches(List<Path> locations, Path beside, Path name) {
    return locations.stream()
        .filter(location -> sharedEnding(location, name) > 0)
        .sorted(Comparator.comparingInt(location -> -likeness(location, beside, name)))
        .toList();
  }

  private static int likeness(Path location, Path beside, Path name) {
    return location.equals(beside) ? Integer.MAX_VALUE : sharedEnding(location, name);
  }

  private static int sharedEnding(Path one, Path other) {
    int shared = 0;
    while (shared < Math.min(one.getNameCount(), other.getNameCount())
        && one.getName(one.getNameCount() - 1 - shared)
            .equals(other.getName(other.getNameCount() - 1 - shared))) {
      shared++;
    }
    return shared;
  }

  private Optional<SourceFile> at(Path location) {
    return files.stream().filter(file -> file.location().equals(location)).findFirst();
  }

  private static List<Path> locations(List<SourceFile> files) {
    return files.stream().filter(file -> !file.builtIn()).map(SourceFile::location).toList();
  }
}
