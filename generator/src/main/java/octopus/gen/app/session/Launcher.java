package octopus.gen.app.session;

import java.util.concurrent.locks.LockSupport;

/** This process's side of what it has agreed with {@code libexec/launch.sh}. */
public final class Launcher {
  /** The variable that holds the id of the process which a tool must not outlive. */
  static final String PARENT = "OCTOPUS_PARENT";

  private static final long WATCH_NANOSECONDS = 200_000_000;

  /** The status of a process that SIGHUP has ended. */
  private static final int HUNG_UP = 129;

  private Launcher() {}

  /** A JVM that fails exits with 1, so the launcher asks for statuses that only a tool gives. */
  public static int exitCode(Status status) {
    return Integer.getInteger("octopus.statusBase", 0) + status.exitCode();
  }

  /** Ends this process when the one that started it is killed, which can send it no signal. */
  public static void endWithParent() {
    String parent = System.getenv(PARENT);
    if (parent != null) {
      Thread watch = new Thread(() -> watch(parent));
      watch.setDaemon(true);
      watch.start();
    }
  }

  private static void watch(String parent) {
    do {
      LockSupport.parkNanos(WATCH_NANOSECONDS);
    } while (descendsFrom(ProcessHandle.current(), parent));
    System.exit(HUNG_UP);
  }

  private static boolean descendsFrom(ProcessHandle process, String pid) {
    return process
        .parent()
        .filter(it -> String.valueOf(it.pid()).equals(pid) || descendsFrom(it, pid))
        .isPresent();
  }
}
