package octopus.gen.app.session;

import octopus.gen.app.output.Console;

/** Shows how far a long run has got, on a thread of its own, until it is closed. */
public final class Ticker implements AutoCloseable {
  private static final long QUIET_MILLISECONDS = 2000;
  private static final long TICK_MILLISECONDS = 250;

  private final Console console;
  private final Steps steps;
  private final Thread thread = new Thread(this::tick);

  private Ticker(Console console, Steps steps) {
    this.console = console;
    this.steps = steps;
  }

  public static Ticker start(Console console, Steps steps) {
    Ticker ticker = new Ticker(console, steps);
    ticker.thread.setDaemon(true);
    ticker.thread.start();
    return ticker;
  }

  @Override
  public void close() {
    thread.interrupt();
    console.endProgress();
  }

  private void tick() {
    long began = System.nanoTime();
    try {
      Thread.sleep(QUIET_MILLISECONDS);
      StuckNotice notice = new StuckNotice(console);
      while (true) {
        Steps.Current step = steps.current();
        if (!step.timed()) {
          notice.consider(step.prefix(), step.progress());
        }
        long seconds = (System.nanoTime() - began) / 1_000_000_000;
        console.progress(seconds + " s: " + step.prefix() + step.progress().describe());
        Thread.sleep(TICK_MILLISECONDS);
      }
    } catch (InterruptedException e) {
      // The run has ended.
    }
  }
}
