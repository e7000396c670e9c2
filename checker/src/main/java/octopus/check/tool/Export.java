package octopus.check.tool;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import octopus.check.kernel.Undecided;

/**
 * The folder of {@code --smt}, which gets all its files or none: half of the obligations would pass
 * for a proof. Files wait in a folder inside it, since it may be a mount or the working folder.
 */
final class Export {
  private final Path folder;
  private final Path waiting;
  private final List<String> names = new ArrayList<>();

  /** All that is to be deleted unless the export is kept, the newest first. */
  private final ArrayDeque<Path> made = new ArrayDeque<>();

  private boolean ended;

  /** Whether the files so far are all that belong together. */
  volatile boolean whole;

  Export(Path folder) {
    this.folder = folder;
    this.waiting = folder.resolve(".incomplete");
    Runtime.getRuntime().addShutdownHook(new Thread(this::discard));
  }

  synchronized void write(String name, String text) {
    if (ended) {
      throw new Undecided("stopped");
    }
    try {
      if (names.isEmpty()) {
        begin();
      }
      names.add(name);
      made.push(waiting.resolve(name));
      Files.writeString(waiting.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(new IOException(folder + ": " + Audit.explain(e)));
    }
  }

  /** Puts the files in place if they are whole, and otherwise leaves nothing. */
  synchronized void end() throws IOException {
    try {
      if (whole && !ended) {
        for (String name : names) {
          made.push(Files.move(waiting.resolve(name), folder.resolve(name)));
        }
        Files.delete(waiting);
        made.clear();
      }
    } finally {
      discard();
    }
  }

  private synchronized void discard() {
    ended = true;
    made.forEach(path -> path.toFile().delete());
    made.clear();
  }

  private void begin() throws IOException {
    create(folder.toAbsolutePath());
    try (Stream<Path> entries = Files.list(folder)) {
      if (entries.findAny().isPresent()) {
        throw new IOException("--smt needs a new or empty folder");
      }
    }
    made.push(Files.createDirectory(waiting));
  }

  private void create(Path path) throws IOException {
    if (!Files.isDirectory(path) && path.getParent() != null) {
      create(path.getParent());
      made.push(Files.createDirectory(path));
    }
  }
}
