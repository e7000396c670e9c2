package octopus.gen.app.session;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Supplier;
import octopus.gen.app.output.Console;
import octopus.gen.app.output.Outputs;
import octopus.gen.trusted.progress.Progress;
import org.jspecify.annotations.Nullable;

/** What one run has going. However it ends, closing leaves no process or temporary file behind. */
public final class Session implements AutoCloseable {
  private static final String INTERRUPTED = "the run was interrupted";
  private static final long QUIET_MILLISECONDS = 2000;
  private static final long TICK_MILLISECONDS = 250;

  private final Console console;
  private final Checker checker;
  private final Outputs outputs;
  private final Map<String, Long> earlierNanoseconds = new LinkedHashMap<>();
  private volatile Progress progress = new Progress();
  private volatile String step = "";
  private volatile @Nullable Worker<Reply> worker;
  private volatile boolean timed;
  private volatile boolean closed;

  public Session(Console console, Checker checker) {
    this.console = console;
    this.checker = checker;
    outputs = new Outputs(console);
  }

  public Console console() {
    return console;
  }

  public Checker checker() {
    return checker;
  }

  public Outputs outputs() {
    return outputs;
  }

  /** The progress of the current step, which for most commands is the whole run. */
  public Progress progress() {
    return progress;
  }

  /**
   * Does one of many steps, with a progress of its own that its timeout may cancel.
   *
   * @throws octopus.gen.trusted.progress.Stopped if this step is undecided
   */
  public <T> T step(String name, @Nullable Duration timeout, Function<Progress, T> work) {
    Progress own = begin(name);
    timed = timeout != null;
    return Worker.start(own, () -> work.apply(own)).await(timeout);
  }

  private synchronized Progress begin(String name) {
    if (closed) {
      // Not Stopped, which would end this step alone.
      throw new CancellationException(INTERRUPTED);
    }
    addTo(earlierNanoseconds);
    step = name + ": ";
    progress = new Progress();
    return progress;
  }

  public synchronized Map<String, Long> nanosecondsByPhase() {
    return addTo(new LinkedHashMap<>(earlierNanoseconds));
  }

  /** Does the work on a thread of its own, and shows its progress if it takes long. */
  public Reply work(Supplier<Reply> work, @Nullable Duration timeout) {
    timed = timeout != null;
    Worker<Reply> started = Worker.start(progress, work);
    worker = started;
    if (console.showsProgress() || !timed) {
      Thread ticker = new Thread(this::tick);
      ticker.setDaemon(true);
      ticker.start();
    }
    return started.await(timeout);
  }

  /** Ends the run from outside, as Ctrl-C does. */
  public void interrupt() {
    if (!closed) {
      close();
      progress.cancel(INTERRUPTED);
      Worker<Reply> running = worker;
      if (running != null) {
        running.cancel(INTERRUPTED);
      }
    }
  }

  @Override
  public void close() {
    console.endProgress();
    outputs.discard();
    checker.stop();
    closed = true;
  }

  private Map<String, Long> addTo(Map<String, Long> totals) {
    progress.nanosecondsByPhase().forEach((phase, time) -> totals.merge(phase, time, Long::sum));
    return totals;
  }

  private void tick() {
    long began = System.nanoTime();
    try {
      Thread.sleep(QUIET_MILLISECONDS);
      StuckNotice notice = new StuckNotice(console);
      while (!closed) {
        if (!timed) {
          notice.consider(step, progress);
        }
        long seconds = (System.nanoTime() - began) / 1_000_000_000;
        console.progress(seconds + " s: " + step + progress.describe());
        Thread.sleep(TICK_MILLISECONDS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
