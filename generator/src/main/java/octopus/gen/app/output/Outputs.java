package octopus.gen.app.output;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import octopus.gen.app.output.Destination.Kind;
import octopus.gen.trusted.progress.Stopped;
import octopus.gen.trusted.read.source.UserPath;
import org.jspecify.annotations.Nullable;

/**
 * The files and folders of one run. Each is staged in full beside its place, and none is put in
 * place until the run has succeeded. No output overwrites an input or another output.
 */
public final class Outputs {
  private record Staged(Destination destination, Path temporary) {}

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Held(Destination destination, byte[] bytes) {}

  private final Console console;
  private final List<Destination> destinations = new ArrayList<>();
  private final List<Staged> staged = new ArrayList<>();
  private final List<Held> held = new ArrayList<>();
  private boolean published;
  private boolean discarded;

  public Outputs(Console console) {
    this.console = console;
  }

  /** Checks the file that an option names, before any work is spent on it. */
  public Destination file(String option, String name) {
    Destination destination = add(Destination.file(option, name));
    if (destination.kind() == Kind.STANDARD_OUTPUT) {
      if (console.isJson()) {
        throw destination.refusal("--json prints there too");
      }
      console.reserveOutput();
    }
    return destination;
  }

  /** Checks the new folder that an option names. */
  public Destination folder(String option, String name) {
    return add(Destination.folder(option, name));
  }

  /** Checks a name that may turn out to be a file's or a folder's; {@link #settle} says which. */
  public Destination fileOrFolder(String option, String name) {
    return name.endsWith("/") || Files.isDirectory(UserPath.of(name))
        ? folder(option, name)
        : file(option, name);
  }

  /** The destination as the one kind or the other, or a refusal if it cannot be that. */
  public Destination settle(Destination either, boolean asFolder) {
    if (asFolder == (either.kind() == Kind.FOLDER)) {
      return either;
    }
    if (either.kind() == Kind.STANDARD_OUTPUT || either.kind() == Kind.STREAM) {
      throw either.refusal("it cannot hold a folder");
    }
    destinations.removeIf(it -> it.option().equals(either.option()));
    return asFolder ? folder(either.option(), either.name()) : file(either.option(), either.name());
  }

  /** Refuses the run if an output would overwrite one of these files. */
  public void protect(List<Path> inputs) {
    for (Destination destination : destinations) {
      for (Path input : inputs) {
        if (destination.overwrites(input)) {
          throw destination.refusal("that would overwrite the input " + input);
        }
      }
    }
  }

  public synchronized void stage(Destination file, byte[] bytes) {
    if (file.kind() != Kind.FILE) {
      held.add(new Held(file, bytes));
      return;
    }
    Path temporary = temporary(file);
    staged.add(new Staged(file, temporary));
    try {
      create(temporary, bytes, Files.exists(file.path()) ? file.path() : null);
    } catch (IOException e) {
      throw failure(file, e);
    }
  }

  /**
   * Stages files in a folder, beside any that are there already.
   *
   * @param files by their relative paths
   * @return where the folder is until the run has succeeded
   */
  public synchronized Path stage(Destination folder, Map<String, byte[]> files) {
    requireOpen();
    try {
      Staged entry = stagedFor(folder.option());
      if (entry == null) {
        entry = new Staged(folder, Files.createDirectory(temporary(folder)));
        // It goes before the files, since its place may have been taken by then.
        staged.add(0, entry);
      }
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        Path path = entry.temporary().resolve(file.getKey());
        Files.createDirectories(Objects.requireNonNull(path.getParent()));
        create(path, file.getValue(), null);
      }
      return entry.temporary();
    } catch (IOException e) {
      throw failure(folder, e);
    } catch (InvalidPathException e) {
      throw failure(folder, new IOException(e.getReason(), e));
    }
  }

  /**
   * Has a staged folder's files on the disk before it appears, as evidence to be kept should be.
   */
  public synchronized void sync(Destination folder) {
    requireOpen();
    try (Stream<Path> paths =
        Files.walk(Objects.requireNonNull(stagedFor(folder.option())).temporary())) {
      for (Path path : paths.filter(Files::isRegularFile).toList()) {
        try (FileChannel channel = FileChannel.open(path, WRITE)) {
          channel.force(false);
        }
      }
    } catch (IOException e) {
      throw failure(folder, e);
    }
  }

  /** Removes what is staged for one option, if anything is. */
  public synchronized void withdraw(String option) {
    Staged entry = stagedFor(option);
    if (entry != null) {
      delete(entry.temporary().toFile());
      staged.removeIf(it -> it.temporary().equals(entry.temporary()));
    }
  }

  /** Does all that may fail or block before the files are put in place, as a rename hardly can. */
  public void send() {
    synchronized (this) {
      requireOpen();
      for (Staged entry : staged) {
        if (entry.destination().kind() == Kind.FOLDER) {
          entry.destination().requireFree();
        }
      }
    }
    for (Held stream : held) {
      send(stream.destination(), stream.bytes());
    }
  }

  /** Puts all that is staged in place. No signal comes between two of them. */
  public synchronized void publish() {
    requireOpen();
    while (!staged.isEmpty()) {
      publish(staged.get(0));
      staged.remove(0);
      published = true;
    }
  }

  public synchronized boolean arePublished() {
    return published;
  }

  /** Removes what is still staged, and refuses more. */
  public synchronized void discard() {
    discarded = true;
    for (Staged entry : staged) {
      delete(entry.temporary().toFile());
    }
    staged.clear();
  }

  /** Why a file operation failed, without the name of any temporary file. */
  static String reason(IOException e) {
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    String reason = e instanceof FileSystemException known ? known.getReason() : e.getMessage();
    return reason == null ? "the file system refused" : reason;
  }

  /** Neither deleting nor renaming succeeds on a folder that holds anything, whoever races us. */
  private static void publish(Staged entry) {
    Destination destination = entry.destination();
    Path path = destination.path();
    boolean folder = destination.kind() == Kind.FOLDER;
    try {
      if (folder && Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
        Files.delete(path);
      } else if (folder) {
        Files.createDirectories(Objects.requireNonNull(path.getParent()));
      }
      Files.move(entry.temporary(), path, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      if (folder) {
        destination.requireFree();
      }
      throw failure(destination, e);
    }
  }

  private @Nullable Staged stagedFor(String option) {
    for (Staged entry : staged) {
      if (entry.destination().option().equals(option)) {
        return entry;
      }
    }
    return null;
  }

  private Destination add(Destination destination) {
    for (Destination earlier : destinations) {
      if (destination.collides(earlier)) {
        throw destination.refusal(earlier.option() + " writes there too");
      }
    }
    destinations.add(destination);
    return destination;
  }

  private Path temporary(Destination destination) {
    requireOpen();
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    return destination.existingFolderAbove().resolve(".octopus-" + unique + ".tmp");
  }

  /** A file that will replace another gets its permissions, and is on the disk before it does. */
  private static void create(Path path, byte[] bytes, @Nullable Path replaced) throws IOException {
    try (FileChannel channel = FileChannel.open(path, CREATE_NEW, WRITE)) {
      PosixFileAttributeView view = Files.getFileAttributeView(path, PosixFileAttributeView.class);
      if (replaced != null && view != null) {
        view.setPermissions(Files.getPosixFilePermissions(replaced));
      }
      ByteBuffer rest = ByteBuffer.wrap(bytes);
      while (rest.hasRemaining()) {
        channel.write(rest);
      }
      if (replaced != null) {
        channel.force(false);
      }
    }
  }

  private void send(Destination stream, byte[] bytes) {
    try {
      if (stream.kind() == Kind.STREAM) {
        Files.write(stream.path(), bytes, WRITE, APPEND);
        return;
      }
      console.write(bytes);
      String lost = console.flush();
      if (lost != null) {
        throw new IOException(lost);
      }
    } catch (IOException e) {
      throw failure(stream, e);
    }
  }

  private void requireOpen() {
    if (discarded) {
      throw new Stopped("the run was interrupted");
    }
  }

  private static Stopped failure(Destination destination, IOException e) {
    return new Stopped("cannot write " + destination.name() + ": " + reason(e));
  }

  private static void delete(File file) {
    File[] entries = file.listFiles();
    if (entries != null) {
      for (File entry : entries) {
        delete(entry);
      }
    }
    file.delete();
  }
}
