package octopus.gen.trusted.read.git;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import octopus.gen.trusted.read.git.Repository.Commit;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;

/**
 * The commits of {@code git:FROM..TO:PATH}: FROM, and then the first-parent line up to TO. All are
 * read through one git process.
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
  private final Path path;
  private final String written;
  private final List<String> commits = new ArrayList<>();
  private boolean forked;

  /** Whether a program's name is a range and not one revision. */
  public static boolean is(String program) {
    int colon = program.indexOf(':', Revision.PREFIX.length());
    return program.startsWith(Revision.PREFIX)
        && (colon < 0 ? program : program.substring(0, colon)).contains(DOTS);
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
    if (colon < 0 || colon == range.length() - 1 || range.substring(0, colon).contains("...")) {
      throw new Refusal(
          place, "a range of commits is written git:FROM..TO:PATH", "as in git:v1..HEAD:main.p4");
    }
    written = range.substring(colon + 1);
    try {
      path = folder.resolve(written);
      top = Git.topFolder(path, folder);
      repository = new Repository(top);
    } catch (IOException | InvalidPathException e) {
      throw unreadable(e);
    }
    try {
      int dots = range.indexOf(DOTS);
      list(range.substring(Revision.PREFIX.length(), dots), range.substring(dots + 2, colon));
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
    if (fork != null && !fork.id().equals(from)) {
      commits.add(fork.id());
      forked = true;
    }
    commits.addAll(line);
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

  /** The name of the program in one commit. */
  public String program(String hash) {
    return Revision.PREFIX + hash + ":" + written;
  }

  /** The files are to be closed before the next commit is opened. */
  public Opened open(String hash) {
    try {
      Commit commit = Revision.find(repository, top, hash, place);
      String brief = hash.substring(0, SHORT_HASH);
      Revision files = new Revision(brief, path, new Snapshot(top, commit, false), commit);
      return new Opened(files, (brief + " " + commit.subject()).strip());
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  @Override
  public void close() {
    repository.close();
  }
}
