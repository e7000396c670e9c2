package octopus.gen.trusted.progress;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Written by the thread that works; read and cancelled by any other. */
public final class Progress {
  private final Map<String, Long> nanoseconds = new LinkedHashMap<>();
  private final Map<String, Progress> parts = new LinkedHashMap<>();
  private String phase = "start";
  private long phaseBegan = System.nanoTime();
  private volatile int formulas;
  private volatile boolean answered;
  private @Nullable Progress whole;
  private volatile @Nullable Supplier<String> stuckOn;
  private volatile @Nullable String stopReason;
  private volatile @Nullable Runnable interrupter;

  /** Ends the current phase and begins the named one. */
  public synchronized void enter(String next) {
    long now = System.nanoTime();
    nanoseconds.merge(phase, now - phaseBegan, Long::sum);
    phase = next;
    phaseBegan = now;
    formulas = 0;
    stuckOn = null;
  }

  /** The time spent so far in each phase, in the order in which they began. */
  public synchronized Map<String, Long> nanosecondsByPhase() {
    Map<String, Long> all = new LinkedHashMap<>(nanoseconds);
    all.merge(phase, System.nanoTime() - phaseBegan, Long::sum);
    return all;
  }

  /**
   * The progress of a named part that runs beside others. Until it is {@link #join}ed, it is
   * cancelled with this one and described in its place.
   */
  public synchronized Progress fork(String name) {
    Progress part = new Progress();
    part.whole = this;
    part.phase = phase;
    part.stopReason = stopReason;
    parts.put(name, part);
    return part;
  }

  /** Forgets a part that has ended. */
  public synchronized void join(String name) {
    parts.remove(name);
  }

  /** Notes how many formulas the search holds. */
  public void reached(int count) {
    formulas = count;
  }

  /** Notes where the search is held up. The words are made on demand, and on any thread. */
  public void stuckOn(Supplier<String> statesAndVariables) {
    stuckOn = statesAndVariables;
  }

  /** The states and variables that keep the search from ending, for a person; null if unknown. */
  public synchronized @Nullable String stuckOn() {
    for (Map.Entry<String, Progress> part : parts.entrySet()) {
      String stuck = part.getValue().stuckOn();
      if (stuck != null) {
        return stuck + ", in " + part.getKey();
      }
    }
    Supplier<String> words = stuckOn;
    return words == null ? null : words.get();
  }

  /** How far the run has got, for a person. */
  public synchronized String describe() {
    List<String> described = new ArrayList<>();
    for (Map.Entry<String, Progress> part : parts.entrySet()) {
      described.add(part.getValue().describe() + ", in " + part.getKey());
    }
    if (!described.isEmpty()) {
      return String.join("; ", described);
    }
    return formulas == 0 ? phase : phase + ", " + formulas + " formulas so far";
  }

  /** Makes the next {@link #poll} throw, and interrupts a solver that is running. */
  public void cancel(String reason) {
    List<Progress> forked;
    synchronized (this) {
      stopReason = reason;
      forked = List.copyOf(parts.values());
    }
    for (Progress part : forked) {
      part.cancel(reason);
    }
    Runnable running = interrupter;
    if (running != null) {
      running.run();
    }
  }

  /** Why the run was cancelled; null if it was not. */
  public @Nullable String stopReason() {
    return stopReason;
  }

  /** Notes that the work has an answer to give, and will end by itself once it is cancelled. */
  public void answered() {
    answered = true;
    if (whole != null) {
      whole.answered();
    }
  }

  public boolean hasAnswer() {
    return answered;
  }

  /** Sets what {@link #cancel} calls to end native work, which cannot poll. */
  public void onCancel(@Nullable Runnable action) {
    interrupter = action;
  }

  /** Throws {@link Stopped} once the run is cancelled. Every long loop calls this. */
  public void poll() {
    String reason = stopReason;
    if (reason != null) {
      throw new Stopped(reason);
    }
  }
}
