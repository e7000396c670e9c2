package octopus.gen.trusted.read.git;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import octopus.gen.trusted.read.git.Repository.Commit;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;

/**
 * The commits of {@code git:FROM..TO:PATH}: FROM, and then the first-parent line up to TO. All are
 * read through one git process. A file that is renamed on the way is followed.
 */
public final class CommitRange implements AutoCloseable {
  private static final String DOTS = "..";

  /** As git abbreviates a hash in a large repository. */
  private static final int SHORT_HASH = 12;

  /** A commit's files, with its short hash and subject. */
  public record Opened(Revision files, String title) {}

  private final Repository repository;
  private final Position place;
  private final Path top;
  private final Path folder;
  private final List<String> commits = new ArrayList<>();

  /** The main file in each commit, as a user would write it. */
  private final List<String> paths = new ArrayList<>();

  private boolean forked;

  /** Whether a program's name is a range and not one revision. */
  public static boolean is(String program) {
    int colon = program.indexOf(':', Revision.PREFIX.length());
    return program.startsWith(Revision.PREFIX)
        && (colon < 0 ? program : program.substring(0, colon)).contains(DOTS);
  }

  /** The refusal of a range where one program is wanted. It names the command that takes it. */
  public static Refusal misplaced(String range) {
    String[] parts = range.substring(Revision.PREFIX.length()).split(":", 2);
    String path = parts.length < 2 || parts[1].isEmpty() ? "PROGRAM" : parts[1];
    int dots = parts[0].indexOf("...");
    if (dots < 0) {
      return new Refusal(
          Position.of(range),
          "this is a range of commits, and not one program",
          "to compare each commit with the one before: octopus-gen history git:FROM..TO:PATH");
    }
    String base = dots == 0 ? "HEAD" : parts[0].substring(0, dots);
    return new Refusal(
        Position.of(range),
        "'...' is not read; --base compares with the commit at which a branch left another",
        "for what this branch changes: octopus-gen diff --base " + base + " " + path,
        "to compare each commit with the one before: octopus-gen history git:FROM..TO:PATH");
  }

  /**
   * Finds the repository and the commits, or throws a {@link Refusal}. As in git, an end that is
   * left out is HEAD.
   *
   * @param folder what a relative {@code PATH} starts from
   */
  public CommitRange(String range, Path folder) {
    place = Position.of(range);
    int colon = range.indexOf(':', Revision.PREFIX.length());
    if ((colon < 0 ? range : range.substring(0, colon)).contains("...")) {
      throw misplaced(range);
    } else if (colon < 0 || colon == range.length() - 1) {
      throw new Refusal(
          place, "a range of commits is written git:FROM..TO:PATH", "as in git:v1..HEAD:main.p4");
    }
    this.folder = folder;
    String written = range.substring(colon + 1);
    try {
      top = Git.topFolder(folder.resolve(written), folder);
      repository = new Repository(top);
    } catch (IOException | InvalidPathException e) {
      throw unreadable(e);
    }
    try {
      int dots = range.indexOf(DOTS);
      list(range.substring(Revision.PREFIX.length(), dots), range.substring(dots + 2, colon));
      follow(written);
    } catch (IOException | Refusal e) {
      close();
      throw e instanceof Refusal refusal ? refusal : unreadable(e);
    }
  }

  private void list(String first, String last) throws IOException {
    String from = Revision.find(repository, top, first.isEmpty() ? "HEAD" : first, place).id();
    String to = Revision.find(repository, top, last.isEmpty() ? "HEAD" : last, place).id();
    List<String> line = Git.firstParents(top, from, to);
    if (line.isEmpty() && !from.equals(to)) {
      throw new Refusal(place, "the range ends before it starts", "write the older commit first");
    }
    commits.add(from);
    // Without the commit at which the line leaves FROM's past, the next would get the blame for it.
    Commit fork = line.isEmpty() ? null : repository.commit(line.get(0) + "^1");
    if (fork == null && !line.isEmpty() && Git.isShallow(top)) {
      throw new Refusal(
          place,
          "this is a shallow clone, and it lacks commits of the range",
          "run 'git fetch --unshallow' first");
    } else if (fork != null && !fork.id().equals(from)) {
      commits.add(fork.id());
      forked = true;
    }
    commits.addAll(line);
  }

  /** Follows the file both ways from the last commit that has it under the written name. */
  private void follow(String written) throws IOException {
    paths.addAll(Collections.nCopies(commits.size(), written));
    int anchor = commits.size() - 1;
    while (anchor > 0 && !has(anchor, written)) {
      anchor--;
    }
    for (int i = anchor; i > 0; i--) {
      paths.set(i - 1, pathIn(i - 1, i));
    }
    for (int i = anchor; i < commits.size() - 1; i++) {
      paths.set(i + 1, pathIn(i + 1, i));
    }
  }

  private String pathIn(int commit, int neighbour) throws IOException {
    String known = paths.get(neighbour);
    if (has(commit, known) || !has(neighbour, known)) {
      return known;
    }
    try (Snapshot files = new Snapshot(top, commit(neighbour), false)) {
      String old = files.fromTop(files.resolve(folder.resolve(known)));
      String renamed = Git.renames(top, commits.get(neighbour), commits.get(commit)).get(old);
      return renamed == null
          ? known
          : folder.toRealPath().relativize(top.resolve(renamed)).toString();
    }
  }

  private boolean has(int commit, String path) throws IOException {
    try (Revision files = files(commit(commit), path)) {
      return files.has(files.path());
    }
  }

  private Commit commit(int index) throws IOException {
    return Revision.find(repository, top, commits.get(index), place);
  }

  private Revision files(Commit commit, String path) {
    Snapshot snapshot = new Snapshot(top, commit, false);
    return new Revision(brief(commit.id()), folder.resolve(path), snapshot, commit);
  }

  private static String brief(String hash) {
    return hash.substring(0, SHORT_HASH);
  }

  private Refusal unreadable(Exception e) {
    return new Refusal(place, "cannot read the file: " + e.getMessage());
  }

  /** The full hashes, oldest first. */
  public List<String> commits() {
    return commits;
  }

  /** Whether FROM is off the first-parent line, so that the second commit is not its child. */
  public boolean isForked() {
    return forked;
  }

  /** The main file's path in one commit. */
  public String path(int index) {
    return paths.get(index);
  }

  /** The name of the program in one commit. */
  public String program(int index) {
    return Revision.PREFIX + commits.get(index) + ":" + path(index);
  }

  /** The files are to be closed before the next commit is opened. */
  public Opened open(int index) {
    try {
      Commit commit = commit(index);
      return new Opened(
          files(commit, path(index)), (brief(commit.id()) + " " + commit.subject()).strip());
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  @Override
  public void close() {
    repository.close();
  }
}
