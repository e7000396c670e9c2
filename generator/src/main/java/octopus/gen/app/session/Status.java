package octopus.gen.app.session;

import java.util.Locale;

/** How a run ends, from the best way to the worst. */
public enum Status {
  OK(0),
  DIFFERENT(1),
  UNDECIDED(3),
  ERROR(2);

  private final int exitCode;

  Status(int exitCode) {
    this.exitCode = exitCode;
  }

  public int exitCode() {
    return exitCode;
  }

  /** The status of a run with several parts: the worst of theirs. */
  public Status and(Status other) {
    return compareTo(other) >= 0 ? this : other;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
