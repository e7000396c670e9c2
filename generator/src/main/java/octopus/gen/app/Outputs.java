package octopus.gen.app;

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
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import octopus.gen.app.Destination.Kind;
import octopus.gen.trusted.progress.Stopped;
import org.jspecify.annotations.Nullable;

/**
 * The files of one run. Each is staged in full beside its place, and none is put in place until the
 * run has succeeded. No output overwrites an input or another output.
 */
final class Outputs {
  private record Staged(Destination destination, Path temporary) {}

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Held(Destination destination, byte[] bytes) {}

  private final Console console;
  private final List<Destination> destinations = new ArrayList<>();
  private final List<Staged> staged = new ArrayList<>();
  private final List<Held> held = new ArrayList<>();
  private boolean discarded;

  Outputs(Console console) {
    this.console = console;
  }

  /** Checks the file that an option names, if it is given, before any work is spent on it. */
  @Nullable Destination file(Arguments arguments, String option) {
    String name = arguments.one(option);
    if (name == null) {
      return null;
    }
    Destination destination = add(Destination.file(option, name));
    if (destination.kind() == Kind.STANDARD_OUTPUT) {
      if (arguments.has("--json")) {
        throw destination.refusal("--json prints there too");
      }
      console.reserveOutput();
    }
    return destination;
  }

  /** Checks and stages the new folder that an option names, if it is given. */
  synchronized @Nullable Destination folder(Arguments arguments, String option) {
    String name = arguments.one(option);
    if (name == null) {
      return null;
    }
    Destination destination = add(Destination.folder(option, name));
    try {
      staged.add(new Staged(destination, Files.createDirectory(temporary(destination))));
    } catch (IOException e) {
      throw failure(destination, e);
    }
    return destination;
  }

  /** Refuses the run if an output would overwrite one of these files. */
  void protect(List<Path> inputs) {
    for (Destination destination : destinations) {
      for (Path input : inputs) {
        if (destination.overwrites(input)) {
          throw destination.refusal("that would overwrite the input " + input);
        }
      }
    }
  }

  synchronized void stage(Destination file, byte[] bytes) {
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

  /** Stages a file in a folder from {@link #folder}. */
  synchronized void stage(Destination folder, String name, byte[] bytes) {
    requireOpen();
    try {
      for (Staged entry : staged) {
        if (entry.destination().option().equals(folder.option())) {
          create(entry.temporary().resolve(name), bytes, null);
        }
      }
    } catch (IOException e) {
      throw failure(folder, e);
    }
  }

  /** Streams go first, since writing to one may fail or block, and a rename hardly can. */
  void commit() {
    for (Held stream : held) {
      send(stream.destination(), stream.bytes());
    }
    synchronized (this) {
      requireOpen();
      while (!staged.isEmpty()) {
        Staged next = staged.get(0);
        try {
          Files.move(next.temporary(), next.destination().path(), StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
          throw failure(next.destination(), e);
        }
        staged.remove(0);
      }
    }
  }

  /** Removes what is still staged, and refuses more. */
  synchronized void discard() {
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
    return destination.path().resolveSibling(".octopus-" + unique + ".tmp");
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
