package octopus.gen.app.session;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.progress.Stopped;
import org.jspecify.annotations.Nullable;

/**
 * Work on a thread of its own, with a stack deep enough to recurse over any term or syntax tree.
 * Whoever waits for it gets what it returns or throws, or {@link Stopped} if time, memory or stack
 * runs out.
 */
public final class Worker<T> {
  /** Address space only: a page costs memory once it is used. */
  private static final long STACK_BYTES = 512L << 20;

  /** How long cancelled work may take to clean up. Work that is blocked is then left behind. */
  private static final long GRACE_MILLISECONDS = 2000;

  /** How long dispensable work may take to notice a cancellation and give what it has. */
  private static final long DISPENSABLE_GRACE_MILLISECONDS = 500;

  /** What an answer may take past the time limit to be confirmed; most take under a second. */
  private static final Duration OVERTIME = Duration.ofSeconds(10);

  private static final long REMINDER_MILLISECONDS = 50;

  private final Progress progress;
  private final Thread thread;
  private volatile @Nullable T result;
  private volatile @Nullable Throwable failure;

  private Worker(Progress progress, Supplier<T> work) {
    this.progress = progress;
    thread = new Thread(null, () -> attempt(work), "octopus", STACK_BYTES);
    thread.setDaemon(true);
  }

  /** Starts work that notes its phases in {@code progress}, and polls it. */
  public static <T> Worker<T> start(Progress progress, Supplier<T> work) {
    Worker<T> worker = new Worker<>(progress, work);
    worker.thread.start();
    return worker;
  }

  /**
   * Works on each item, on as many workers as there are processors, and waits for them all. If any
   * fails, the failure is that of the earliest item.
   */
  public static <T> void each(List<T> items, Consumer<T> work, Progress progress) {
    Semaphore processors = new Semaphore(Runtime.getRuntime().availableProcessors());
    List<Worker<T>> workers = new ArrayList<>();
    for (T item : items) {
      processors.acquireUninterruptibly();
      Supplier<T> turn =
          () -> {
            try {
              work.accept(item);
              return item;
            } finally {
              processors.release();
            }
          };
      workers.add(start(progress, turn));
    }
    workers.forEach(worker -> worker.ends(0));
    workers.forEach(worker -> worker.await(null));
  }

  /**
   * Does work that only adds to an answer that has been reached, such as explaining or drawing it.
   * If the time limit falls meanwhile and the work does not return at once, it is left behind, and
   * the answer is kept.
   *
   * @param otherwise makes do without the work, quickly, given the reason
   */
  public static <T> T dispensable(
      Progress progress, Supplier<T> work, Function<String, T> otherwise) {
    progress.answered();
    Worker<T> worker = start(progress, work);
    while (!worker.ends(REMINDER_MILLISECONDS)) {
      String reason = progress.stopReason();
      if (reason != null && !worker.ends(DISPENSABLE_GRACE_MILLISECONDS)) {
        return otherwise.apply(reason);
      }
    }
    try {
      return worker.await(null);
    } catch (Stopped e) {
      return otherwise.apply(String.valueOf(e.getMessage()));
    }
  }

  /**
   * Does work without which an answer cannot be given. If the time is up already, the work gets a
   * little more, with a progress of its own.
   */
  static <T> T indispensable(Progress progress, Function<Progress, T> work) {
    if (progress.stopReason() == null) {
      return work.apply(progress);
    }
    progress.answered();
    Progress extra = new Progress();
    extra.enter("overtime");
    return start(extra, () -> work.apply(extra)).await(OVERTIME);
  }

  /** Waits for the result, for as long as it takes if {@code timeout} is null. */
  public T await(@Nullable Duration timeout) {
    if (!ends(timeout == null ? 0 : Math.max(1, timeout.toMillis()))) {
      String reason =
          timeout == null
              ? "the run was interrupted"
              : "the time limit of " + seconds(timeout) + " s was reached" + howFar();
      cancel(reason);
      // Work that got to its end meanwhile may have had its effects, so its result stands.
      if (result == null) {
        throw new Stopped(reason);
      }
    }
    Throwable thrown = failure;
    if (thrown instanceof OutOfMemoryError) {
      throw new Stopped(
          "memory ran out" + howFar() + "; allow more with, say, OCTOPUS_JAVA_OPTS=-Xmx8g");
    } else if (thrown instanceof StackOverflowError) {
      throw new Stopped("the stack ran out" + howFar());
    } else if (thrown instanceof RuntimeException exception) {
      throw exception;
    } else if (thrown != null) {
      throw new IllegalStateException(thrown);
    }
    return Objects.requireNonNull(result);
  }

  /** Tells the work to stop, and gives it a moment to do so, or the time to give its answer. */
  private void cancel(String reason) {
    // More than once, since a solver that is just about to start misses an interrupt.
    for (long waited = 0;
        waited < GRACE_MILLISECONDS || progress.hasAnswer();
        waited += REMINDER_MILLISECONDS) {
      progress.cancel(reason);
      if (ends(REMINDER_MILLISECONDS)) {
        return;
      }
    }
  }

  private void attempt(Supplier<T> work) {
    try {
      result = work.get();
    } catch (RuntimeException | Error e) {
      failure = e;
    }
  }

  private boolean ends(long milliseconds) {
    try {
      thread.join(milliseconds);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return !thread.isAlive();
  }

  private String howFar() {
    String stuckOn = progress.stuckOn();
    return " (phase: "
        + progress.describe()
        + (stuckOn == null ? "" : "; stuck on " + stuckOn)
        + ")";
  }

  private static String seconds(Duration duration) {
    return BigDecimal.valueOf(duration.toMillis(), 3).stripTrailingZeros().toPlainString();
  }
}
