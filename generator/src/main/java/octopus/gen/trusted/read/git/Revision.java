package octopus.gen.trusted.read.git;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import octopus.gen.trusted.read.git.Repository.Commit;
import octopus.gen.trusted.read.git.Repository.Entry;
import octopus.gen.trusted.read.git.Repository.Kind;
import octopus.gen.trusted.read.source.FileTree;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;

/**
 * The files of {@code git:REVISION:PATH}. Paths are those that the files would have on disk. Inside
 * the repository they are read from the commit, and outside it from the disk. For one thread.
 */
public final class Revision implements FileTree, AutoCloseable {
  /** A constant, so that testing for it loads no class. */
  public static final String PREFIX = "git:";

  private static final String LFS_POINTER = "version https://git-lfs.";

  private final String revision;
  private final Path path;
  private final String commit;
  private final Snapshot snapshot;
  private final FileTree disk = FileTree.disk();

  Revision(String revision, Path path, Snapshot snapshot, Commit commit) {
    this.revision = revision;
    this.path = path;
    this.commit = commit.id();
    this.snapshot = snapshot;
  }

  /**
   * Finds the repository and the commit, or throws a {@link Refusal}.
   *
   * @param program {@code git:REVISION:PATH}
   * @param folder what a relative {@code PATH} starts from
   */
  public static Revision open(String program, Path folder) {
    Position place = Position.of(program);
    if (CommitRange.is(program)) {
      throw CommitRange.misplaced(program);
    }
    int colon = program.indexOf(':', PREFIX.length());
    if (colon <= PREFIX.length() || colon == program.length() - 1) {
      throw new Refusal(
          place, "a program from git is written git:REVISION:PATH", "as in git:HEAD:p4/main.p4");
    }
    String revision = program.substring(PREFIX.length(), colon);
    try {
      Path path = folder.resolve(program.substring(colon + 1));
      Path top = Git.topFolder(path, folder);
      Repository repository = new Repository(top);
      try {
        Commit commit = find(repository, top, revision, place);
        return new Revision(revision, path, new Snapshot(top, commit, true), commit);
      } catch (IOException | Refusal e) {
        repository.close();
        throw e;
      }
    } catch (IOException | InvalidPathException e) {
      throw new Refusal(place, "cannot read the file: " + e.getMessage());
    }
  }

  static Commit find(Repository repository, Path top, String revision, Position place)
      throws IOException {
    Commit commit = isOneLine(revision) ? repository.commit(revision) : null;
    if (commit == null) {
      throw new Refusal(
          place,
          "'" + revision + "' names no commit of the repository in " + top,
          "a shallow clone, as CI often makes, needs 'git fetch --tags --unshallow' first");
    }
    return commit;
  }

  private static boolean isOneLine(String text) {
    return text.indexOf('\n') < 0 && text.indexOf('\r') < 0 && text.indexOf('\0') < 0;
  }

  /** The main file. */
  public Path path() {
    return path;
  }

  /** The commit's full hash. */
  public String commit() {
    return commit;
  }

  /** A text that two commits share only if all that can be asked about the path is the same. */
  String identity(Path file) {
    try {
      Path resolved = snapshot.resolve(file);
      Entry entry = snapshot.covers(resolved) ? snapshot.entry(resolved) : null;
      String content = entry == null ? "none" : entry.kind() == Kind.FILE ? entry.id() : "folder";
      return content + " " + locate(file) + "\0" + resolved;
    } catch (IOException e) {
      return String.valueOf(e.getMessage());
    }
  }

  @Override
  public boolean has(Path file) {
    try {
      Path resolved = snapshot.resolve(file);
      if (!snapshot.covers(resolved)) {
        return disk.has(resolved);
      }
      Entry entry = snapshot.entry(resolved);
      return entry != null && entry.kind() == Kind.FILE;
    } catch (IOException e) {
      // To say no would let a later include folder answer in its place. Reading gives the cause.
      return true;
    }
  }

  @Override
  public byte[] read(Path file) throws IOException {
    Path resolved = snapshot.resolve(file);
    if (!snapshot.covers(resolved)) {
      return disk.read(resolved);
    }
    Entry entry = snapshot.entry(resolved);
    if (entry == null) {
      throw new IOException(
          "'" + revision + "' has no file '" + snapshot.fromTop(resolved) + "' in the repository");
    }
    if (entry.kind() != Kind.FILE) {
      throw new IOException("it is a folder");
    }
    byte[] bytes = entry.repository().content(entry.id());
    int length = Math.min(bytes.length, LFS_POINTER.length());
    if (new String(bytes, 0, length, US_ASCII).equals(LFS_POINTER)) {
      throw new IOException("git holds only a Git LFS pointer to it; name a checked-out copy");
    }
    return bytes;
  }

  /** After a linked folder, {@code ..} leads to the parent of the target, as it does on disk. */
  @Override
  public Path locate(Path file) {
    Path location = file.toAbsolutePath().normalize();
    try {
      Path resolved = snapshot.resolve(file);
      return resolved.equals(snapshot.resolve(location)) ? location : resolved;
    } catch (IOException e) {
      return location;
    }
  }

  @Override
  public String name(Path file) {
    boolean committed;
    try {
      committed = snapshot.covers(snapshot.resolve(file));
    } catch (IOException e) {
      committed = true;
    }
    return committed ? PREFIX + revision + ":" + file : file.toString();
  }

  @Override
  public void close() {
    snapshot.close();
  }
}
