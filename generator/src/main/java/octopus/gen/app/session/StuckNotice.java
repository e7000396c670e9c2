package octopus.gen.app.session;

import octopus.gen.app.output.Console;
import octopus.gen.trusted.progress.Progress;
import org.jspecify.annotations.Nullable;

/** Says of a long search, which no timeout will end, what holds it up. */
final class StuckNotice {
  /** A search that has run for this long is not an everyday one. */
  private static final long SECONDS = 10;

  private final Console console;
  private @Nullable Progress announced;
  private @Nullable Progress explained;

  StuckNotice(Console console) {
    this.console = console;
  }

  void consider(String step, Progress progress) {
    consider(
        step, progress, progress.nanosecondsByPhase().getOrDefault("search", 0L) / 1_000_000_000);
  }

  /** Speaks once of each search, and once more if it only later knows what it is stuck on. */
  void consider(String step, Progress progress, long seconds) {
    if (seconds < SECONDS || progress.equals(explained)) {
      return;
    }
    String stuckOn = progress.stuckOn();
    if (stuckOn == null && progress.equals(announced)) {
      return;
    }
    String start = "octopus-gen: " + step + "after " + seconds + " s the search ";
    if (stuckOn == null) {
      console.notice(start + "has not ended (phase: " + progress.describe() + ")");
    } else {
      console.notice(start + "is stuck on " + stuckOn);
      explained = progress;
    }
    if (!progress.equals(announced)) {
      console.notice("  it goes on; --timeout SECONDS bounds it");
      announced = progress;
    }
  }
}
