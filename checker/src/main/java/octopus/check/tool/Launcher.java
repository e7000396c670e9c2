package octopus.check.tool;

import java.util.Optional;
import java.util.Timer;
import java.util.TimerTask;

/** What the launcher asks of this process. */
final class Launcher {
  private static final long WATCH_MILLIS = 200;

  private Launcher() {}

  /** A JVM that fails exits with 1, so the launcher has a number added to the checker's status. */
  static int exitCode(int status) {
    return status + Integer.getInteger("octopus.statusBase", 0);
  }

  /** Runs the action once the process that waits for the answer is no longer above this one. */
  static void whenOrphaned(Runnable action) {
    String parent = System.getenv("OCTOPUS_PARENT");
    if (parent == null) {
      return;
    }
    TimerTask look =
        new TimerTask() {
          @Override
          public void run() {
            Optional<ProcessHandle> above = ProcessHandle.current().parent();
            while (above.isPresent() && !parent.equals(Long.toString(above.get().pid()))) {
              above = above.get().parent();
            }
            if (above.isEmpty()) {
              action.run();
            }
          }
        };
    new Timer(true).schedule(look, WATCH_MILLIS, WATCH_MILLIS);
  }
}
