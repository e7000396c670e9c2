package octopus.gen.present.trace;

import java.util.List;
import java.util.StringJoiner;
import octopus.gen.present.packet.Printable;
import octopus.gen.trusted.read.source.Position;
import org.jspecify.annotations.Nullable;

/**
 * A variable's value at some moment.
 *
 * @param value as a P4 literal
 * @param text as people write it
 * @param written the assignment that it came from; null if it was extracted or never written
 */
public record Fact(String name, String value, String text, @Nullable Position written) {
  private static final int SHOWN = 6;

  static Fact plain(String name, String value) {
    return new Fact(name, value, value, null);
  }

  public static String list(List<Fact> facts) {
    StringJoiner list = new StringJoiner(", ");
    for (Fact fact : facts.subList(0, Math.min(SHOWN, facts.size()))) {
      Position at = fact.written;
      String origin = at == null || at.line() == 0 ? "" : " (set at " + Printable.line(at) + ")";
      list.add(fact.name + " = " + fact.text + origin);
    }
    return list + (facts.size() > SHOWN ? " and " + (facts.size() - SHOWN) + " more" : "");
  }
}
