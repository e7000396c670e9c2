package octopus.gen.trusted.read.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import octopus.gen.trusted.read.git.Repository.Commit;
import octopus.gen.trusted.read.git.Repository.Entry;
import octopus.gen.trusted.read.git.Repository.Kind;
import org.jspecify.annotations.Nullable;

/** The disk as it would be if a commit, and nothing else, were in the repository's top folder. */
final class Snapshot implements AutoCloseable {
  /** As on Linux. It is counted over a whole path, so links that fan out end quickly too. */
  private static final int MAX_LINKS = 40;

  private final Path top;
  private final Entry topEntry;
  private final Map<Path, Map<String, Entry>> folders = new HashMap<>();
  private final List<Repository> repositories = new ArrayList<>();
  private int linksFollowed;

  /**
   * The top folder is a real path.
   *
   * @param owner whether the commit's repository is closed with the snapshot
   */
  Snapshot(Path top, Commit commit, boolean owner) {
    this.top = top;
    topEntry = commit.top();
    if (owner) {
      repositories.add(topEntry.repository());
    }
  }

  /** Where a path leads: absolute, with no link and no dots. There may be nothing there. */
  Path resolve(Path path) throws IOException {
    linksFollowed = 0;
    return walk(top, path.toAbsolutePath());
  }

  /** Whether a resolved path is the commit's to answer for, and not the disk's. */
  boolean covers(Path resolved) {
    return resolved.startsWith(top);
  }

  /** A covered path as git writes it. */
  String fromTop(Path resolved) {
    return top.relativize(resolved).toString().replace(top.getFileSystem().getSeparator(), "/");
  }

  /** What the commit has at a covered path. */
  @Nullable Entry entry(Path resolved) throws IOException {
    if (resolved.equals(top)) {
      return topEntry;
    }
    Path parent = Objects.requireNonNull(resolved.getParent());
    Map<String, Entry> siblings = folders.get(parent);
    if (siblings == null) {
      siblings = list(parent);
      folders.put(parent, siblings);
    }
    return siblings.get(String.valueOf(resolved.getFileName()));
  }

  @Override
  public void close() {
    for (Repository repository : repositories) {
      repository.close();
    }
  }

  private Path walk(Path from, Path path) throws IOException {
    Path at = path.getRoot() == null ? from : path.getRoot();
    for (Path part : path) {
      Path next = at.resolve(part).normalize();
      if (covers(next)) {
        Entry entry = entry(next);
        at = entry != null && entry.kind() == Kind.LINK ? follow(at, next, entry) : next;
      } else {
        at = Files.isSymbolicLink(next) ? jump(at, Files.readSymbolicLink(next)) : next;
      }
    }
    return at;
  }

  private Path follow(Path folder, Path link, Entry entry) throws IOException {
    String text = new String(entry.repository().content(entry.id()), UTF_8);
    try {
      Path target = Path.of(text);
      if (target.getRoot() == null) {
        Path resolved = jump(folder, target);
        if (covers(resolved)) {
          return resolved;
        }
      }
    } catch (InvalidPathException e) {
      throw new IOException("the link '" + fromTop(link) + "' does not hold a path", e);
    }
    throw new IOException(
        "the link '" + fromTop(link) + "' leads out of the revision, to '" + text + "'");
  }

  private Path jump(Path folder, Path target) throws IOException {
    if (++linksFollowed > MAX_LINKS) {
      throw new IOException("its symbolic links form a loop");
    }
    return walk(folder, target);
  }

  private Map<String, Entry> list(Path folder) throws IOException {
    Entry entry = entry(folder);
    if (entry != null && entry.kind() == Kind.SUBMODULE) {
      entry = enter(folder, entry.id());
    }
    return entry != null && entry.kind() == Kind.FOLDER
        ? entry.repository().folder(entry.id())
        : Map.of();
  }

  /** A submodule may have moved or gone since. Any repository that has its commit will do. */
  private Entry enter(Path submodule, String pinned) throws IOException {
    boolean checkedOut = Files.exists(submodule.resolve(".git"));
    Entry entry = checkedOut ? find(List.of(submodule), pinned) : null;
    entry = entry == null ? find(Git.submodules(top), pinned) : entry;
    if (entry == null) {
      throw new IOException(
          "the submodule '"
              + fromTop(submodule)
              + (checkedOut
                  ? "' lacks the commit " + pinned + "; run 'git fetch' in it"
                  : "' is not checked out; run 'git submodule update --init'"));
    }
    return entry;
  }

  private @Nullable Entry find(List<Path> places, String pinned) throws IOException {
    for (Path place : places) {
      Repository repository = new Repository(place);
      repositories.add(repository);
      Commit commit = repository.commit(pinned);
      if (commit != null) {
        return commit.top();
      }
    }
    return null;
  }
}
