package octopus.check.kernel;

import java.util.Locale;
import java.util.Map;

/** The rules that a certificate can break. */
public enum Rule {
  TERMS,
  NAMES,
  SORTS,
  SCOPE,
  PROGRESS,
  INITIAL,
  AGREEMENT,
  CLOSURE,
  REPLAY;

  /** The rule's name on the format page. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Throws a {@link Violation} that says where and what, unless the requirement holds. */
  void require(boolean holds, String where, String what) {
    if (!holds) {
      throw broken(where, what);
    }
  }

  Violation broken(String where, String what) {
    return new Violation(this, where + ": " + what, Map.of());
  }
}
