package octopus.check.kernel;

/** A query has no answer: the solver gave up, or a limit was reached. */
public final class Undecided extends RuntimeException {
  public Undecided(String message) {
    super(message);
  }
}
