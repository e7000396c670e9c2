package octopus.gen.trusted.read.syntax;

import java.util.List;
import octopus.gen.trusted.read.source.Position;

/** How a parser state ends. */
public sealed interface Transition {
  Position position();

  /** {@code transition state;}. A state written with no transition goes to {@code reject}. */
  record Direct(Position position, String state) implements Transition {}

  /** {@code transition select (keys) { cases }}. */
  record Select(Position position, List<Expression> keys, List<Case> cases) implements Transition {}

  /** {@code keyset: state;}. */
  record Case(Position position, Keyset keyset, String state) {}
}
