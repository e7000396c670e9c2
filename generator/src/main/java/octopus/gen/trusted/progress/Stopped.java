package octopus.gen.trusted.progress;

/** The run ends undecided, because it was cancelled or has reached a limit. */
public class Stopped extends RuntimeException {
  public Stopped(String reason) {
    super(reason);
  }
}
