package octopus.gen.reference;

/** What cuts the normal order of statements short. */
abstract class Ending extends RuntimeException {
  private static final long serialVersionUID = 1;

  Ending() {
    super(null, null, false, false);
  }

  /** The parser goes to {@code reject}. */
  static final class Rejected extends Ending {
    private static final long serialVersionUID = 1;

    final String error;

    Rejected(String error) {
      this.error = error;
    }
  }

  /** What happens next depends on an undefined value, so P4 does not say. */
  static final class Unsettled extends Ending {
    private static final long serialVersionUID = 1;
  }
}
