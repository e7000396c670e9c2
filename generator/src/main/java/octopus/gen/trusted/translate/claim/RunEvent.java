package octopus.gen.trusted.translate.claim;

import java.math.BigInteger;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import octopus.gen.trusted.model.automaton.Side;

/**
 * Something that a side's run did, which a formula can ask about, such as {@code
 * right.took(parse_ipv4, 132)}.
 *
 * @param state a P4 state; that of a sub-parser follows the instance's name and a dot
 * @param detail the case, the error or the output; empty for a visit
 */
public record RunEvent(Side side, Kind kind, String state, String detail) {
  /** The detail may have brackets of its own, three deep, as a case for several keys does. */
  static final Pattern CALL =
      Pattern.compile(
          "\\b(left|right)\\s*\\.\\s*(visited|took|rejected|wrote)\\s*\\(\\s*([^\\s,()]+)\\s*"
              + "(?:,((?:[^()]|\\((?:[^()]|\\((?:[^()]|\\([^()]*+\\))*+\\))*+\\))*+))?\\)");

  private static final Pattern NUMBER =
      Pattern.compile("(?i)(?<!\\w)(?:\\d+[ws])?(?:0x([0-9a-f_]+)|0b([01_]+)|(\\d[\\d_]*))\\b");

  /** Each is written by its name in lower case. */
  public enum Kind {
    /** It entered the state, even if the packet then ended. */
    VISITED,
    /** It left the state by this case of its {@code select}. */
    TOOK,
    /** It was in the state when it rejected with this error. */
    REJECTED,
    /** The state was the last to write to this output. */
    WROTE
  }

  static RunEvent of(MatchResult call) {
    return new RunEvent(
        Side.valueOf(call.group(1).toUpperCase(Locale.ROOT)),
        Kind.valueOf(call.group(2).toUpperCase(Locale.ROOT)),
        call.group(3),
        call.group(4) == null ? "" : call.group(4).strip());
  }

  public RunEvent onOtherSide() {
    return new RunEvent(side.other(), kind, state, detail);
  }

  /** Whether two texts are one case, however their numbers and wildcards are written. */
  static boolean isSameCase(String one, String other) {
    return canonical(one).equals(canonical(other));
  }

  private static String canonical(String keyset) {
    String decimal =
        NUMBER
            .matcher(keyset)
            .replaceAll(
                number -> {
                  int group = number.group(1) != null ? 1 : number.group(2) != null ? 2 : 3;
                  int radix = group == 1 ? 16 : group == 2 ? 2 : 10;
                  return new BigInteger("0" + number.group(group).replace("_", ""), radix)
                      .toString();
                });
    return decimal
        .replaceAll("\\bdefault\\b", "_")
        .replaceAll("[\\s()]", "")
        .replaceAll("^_(,_)*$", "_");
  }

  @Override
  public String toString() {
    String name = kind.name().toLowerCase(Locale.ROOT);
    return side + "." + name + "(" + state + (detail.isEmpty() ? "" : ", " + detail) + ")";
  }
}
