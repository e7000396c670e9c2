package octopus.gen.trusted.translate.claim;

import java.util.List;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;

/** Pairs a part of the left parser's parameters, or a value set, with one of the right parser's. */
public record Rename(Position position, String left, String right) implements Clause {
  /** Reads {@code LEFT=RIGHT}. */
  public static Rename of(Position position, String text) {
    int equals = text.indexOf('=');
    if (equals < 0) {
      throw new Refusal(position, "'" + text + "' is not of the form LEFT=RIGHT");
    }
    return new Rename(
        position, text.substring(0, equals).strip(), text.substring(equals + 1).strip());
  }

  public static Rename of(String left, String right) {
    return new Rename(ClaimOption.MAP.position(), left, right);
  }

  /** The rule that says the same. */
  public Rule asRule() {
    return Rule.of(null, Rule.Kind.RENAME, List.of(text()), null);
  }

  @Override
  public ClaimOption option() {
    return ClaimOption.MAP;
  }

  @Override
  public String text() {
    return left + "=" + right;
  }
}
