package octopus.check.kernel;

/** The input cannot be read as a certificate, so nothing is known of its validity. */
public final class Unreadable extends RuntimeException {
  public Unreadable(String message) {
    super(message);
  }
}
