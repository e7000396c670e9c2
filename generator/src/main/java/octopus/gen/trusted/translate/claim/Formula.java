package octopus.gen.trusted.translate.claim;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.read.p4.Reader;
import octopus.gen.trusted.read.source.Blanks;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.syntax.Expression;

/**
 * A P4 expression over the two sides.
 *
 * @param position where its text begins: in an option, a file of its own, or a line of rules
 */
public record Formula(ClaimOption option, Position position, String text) implements Clause {
  /** A side, and then names and indices. A last name that is called is a method. */
  private static final Pattern PATH =
      Pattern.compile("\\b(left|right)((?:\\s*(?:\\.\\s*\\w++(?!\\s*\\()|\\[[^]]*]))++)");

  /**
   * The names that it follows from {@code left} or from {@code right}, such as {@code hdr.vlan.id}.
   */
  List<String> paths(Side side) {
    return PATH.matcher(code())
        .results()
        .filter(found -> found.group(1).equals(side.toString()))
        .map(found -> PathPattern.withoutIndices(found.group(2)).replaceAll("^\\s*\\.|\\s", ""))
        .toList();
  }

  /** If it only joins events, those of each alternative; otherwise nothing. */
  public List<List<RunEvent>> events() {
    return RunEvent.CALL.matcher(code()).replaceAll("").matches("[\\s&|()]*")
        ? Stream.of(code().split("\\|\\|"))
            .map(all -> RunEvent.CALL.matcher(all).results().map(RunEvent::of).toList())
            .toList()
        : List.of();
  }

  /** Its text with each comment blanked, so that all else keeps its line and column. */
  String code() {
    return Blanks.forComments(text);
  }

  /** Parses a text that has the lines and columns of its own. */
  Expression parse(String code) {
    String before =
        "\n".repeat(Math.max(0, position.line() - 1))
            + " ".repeat(Math.max(0, position.column() - 1));
    return Reader.expression(position.file(), before + code);
  }
}
