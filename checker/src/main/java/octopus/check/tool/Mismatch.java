package octopus.check.tool;

/** The files, or the verdict, are not the ones that were recorded or asked for. */
final class Mismatch extends RuntimeException {
  private final String rule;

  /** {@code rule} is the name of a rule of the audit, which for a flag is that of the flag. */
  Mismatch(String rule, String message) {
    super(message);
    this.rule = rule;
  }

  String rule() {
    return rule;
  }
}
