package octopus.gen.app.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Map;
import octopus.gen.present.packet.Printable;
import org.jspecify.annotations.Nullable;

/** Standard output and standard error, in UTF-8 whatever the locale. */
public final class Console {
  private static final String ERASE_LINE = "\r\033[K";

  /** A progress line that wrapped could not be erased. */
  private static final int PROGRESS_COLUMNS = 79;

  private final OutputStream out;
  private final PrintStream err;
  private boolean colour;
  private volatile boolean progressWanted;
  private volatile boolean progressShown;
  private boolean json;
  private boolean outputTaken;
  private @Nullable IOException failure;

  /**
   * A console over two streams.
   *
   * @param terminals has {@code 1} if standard output is a terminal, and {@code 2} likewise
   */
  public Console(
      OutputStream out, OutputStream err, String terminals, Map<String, String> environment) {
    this.out = new BufferedOutputStream(out, 1 << 16);
    this.err = new PrintStream(err, true, UTF_8);
    boolean capable = !"dumb".equals(environment.get("TERM"));
    colour =
        capable && terminals.contains("1") && environment.getOrDefault("NO_COLOR", "").isEmpty();
    progressWanted = capable && terminals.contains("2");
  }

  /** Java cannot tell which stream is a terminal, so the launcher says. */
  public static Console ofThisProcess() {
    return new Console(
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        System.getProperty("octopus.terminals", ""),
        System.getenv());
  }

  /** Sets whether results are printed as JSON. */
  public void useJson(boolean wanted) {
    json = wanted;
  }

  public boolean isJson() {
    return json;
  }

  public boolean hasColour() {
    return colour;
  }

  /** The word in bold green or red, if colour is on. */
  public String painted(String word, boolean good) {
    return colour ? (good ? "\033[1;32m" : "\033[1;31m") + word + "\033[0m" : word;
  }

  /** Keeps standard output for a file's bytes. What would be printed goes to standard error. */
  void reserveOutput() {
    outputTaken = true;
    colour = false;
  }

  /** Prints text that is escaped already. */
  public void print(String text) {
    if (outputTaken) {
      eraseProgress();
      err.print(text);
    } else {
      write(text.getBytes(UTF_8));
    }
  }

  /** Writes to standard output. A failure is kept for {@link #flush}. */
  void write(byte[] bytes) {
    eraseProgress();
    try {
      if (failure == null) {
        out.write(bytes);
      }
    } catch (IOException e) {
      failure = e;
    }
  }

  /** Escapes one line, and prints it on standard error after all that was printed so far. */
  public void error(String line) {
    eraseProgress();
    flushOutput();
    err.println(Printable.of(line));
  }

  /** Escapes one line, and prints it on standard error at once. Any thread may. */
  public synchronized void notice(String line) {
    eraseProgress();
    err.println(Printable.of(line));
  }

  /** Gives the reason if output was lost. A reader such as head that has seen enough is none. */
  public @Nullable String flush() {
    flushOutput();
    String reason = failure == null ? null : String.valueOf(failure.getMessage());
    return "Broken pipe".equals(reason) ? null : reason;
  }

  /** Whether standard output takes no more, so that there is no use in printing. */
  public boolean isClosed() {
    return failure != null;
  }

  public boolean showsProgress() {
    return progressWanted;
  }

  public synchronized void progress(String line) {
    if (progressWanted) {
      String text = Printable.of(line);
      int excess = text.length() - PROGRESS_COLUMNS;
      int cut = PROGRESS_COLUMNS / 2;
      err.print(
          ERASE_LINE
              + (excess <= 0
                  ? text
                  : text.substring(0, cut) + "..." + text.substring(cut + 3 + excess)));
      err.flush();
      progressShown = true;
    }
  }

  public synchronized void endProgress() {
    progressWanted = false;
    eraseProgress();
  }

  private synchronized void eraseProgress() {
    if (progressShown) {
      err.print(ERASE_LINE);
      err.flush();
      progressShown = false;
    }
  }

  private void flushOutput() {
    try {
      if (failure == null) {
        out.flush();
      }
    } catch (IOException e) {
      failure = e;
    }
  }
}
