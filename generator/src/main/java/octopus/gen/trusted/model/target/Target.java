package octopus.gen.trusted.model.target;

import java.util.Locale;

/** What a program is built for. */
public enum Target {
  BMV2,
  TOFINO,
  TOFINO2;

  /** As it is written after {@code --target}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
