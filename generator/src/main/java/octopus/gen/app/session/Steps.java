package octopus.gen.app.session;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Supplier;
import octopus.gen.trusted.progress.Progress;
import org.jspecify.annotations.Nullable;

/** The work of one run, in steps that a time limit can end, and the time that they took. */
public final class Steps {
  private static final String INTERRUPTED = "the run was interrupted";

  /**
   * The step at work.
   *
   * @param prefix its name as it stands before a message; empty for the run as a whole
   */
  record Current(String prefix, Progress progress, boolean timed) {}

  private final Map<String, Long> earlierNanoseconds = new LinkedHashMap<>();
  private volatile Current current = new Current("", new Progress(), false);
  private boolean stopped;

  /** The progress of the current step, which for some commands is the whole run. */
  public Progress progress() {
    return current.progress();
  }

  /** Does the run's work on a thread of its own. */
  public <T> T whole(Supplier<T> work, @Nullable Duration timeout) {
    current = new Current("", progress(), timeout != null);
    return Worker.start(progress(), work).await(timeout);
  }

  /**
   * Does one of many steps, with a progress of its own that its timeout may cancel.
   *
   * @throws octopus.gen.trusted.progress.Stopped if this step is undecided
   */
  public <T> T step(String name, @Nullable Duration timeout, Function<Progress, T> work) {
    Progress own = begin(name, timeout != null);
    return Worker.start(own, () -> work.apply(own)).await(timeout);
  }

  public synchronized Map<String, Long> nanosecondsByPhase() {
    return addTo(new LinkedHashMap<>(earlierNanoseconds));
  }

  Current current() {
    return current;
  }

  /** Cancels the step at work, and keeps another from starting. */
  synchronized void stop() {
    stopped = true;
    progress().cancel(INTERRUPTED);
  }

  private synchronized Progress begin(String name, boolean timed) {
    if (stopped) {
      // Not Stopped, which would end this step alone.
      throw new CancellationException(INTERRUPTED);
    }
    addTo(earlierNanoseconds);
    current = new Current(name + ": ", new Progress(), timed);
    return progress();
  }

  private Map<String, Long> addTo(Map<String, Long> totals) {
    progress().nanosecondsByPhase().forEach((phase, time) -> totals.merge(phase, time, Long::sum));
    return totals;
  }
}
