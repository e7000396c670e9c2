package octopus.check.evidence;

/** The files, or the verdict, are not the ones that were recorded or asked for. */
public final class Mismatch extends RuntimeException {
  private final String rule;

  /** {@code rule} is {@code sources}, {@code expect} or {@code evidence}. */
  public Mismatch(String rule, String message) {
    super(message);
    this.rule = rule;
  }

  public String rule() {
    return rule;
  }
}
