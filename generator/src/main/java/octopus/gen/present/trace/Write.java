package octopus.gen.present.trace;

import java.math.BigInteger;
import java.util.List;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Position;
import org.jspecify.annotations.Nullable;

/**
 * A value that a run gave to a variable.
 *
 * @param name what a sentence calls the variable; null for a temporary
 * @param cursor how many bits were consumed once its state had fired
 * @param order how many writes came before it
 * @param symbolic over the packet's bytes and the initial values
 * @param from the values that it used, for a person
 * @param sources the writes that it used
 */
public record Write(
    Variable variable,
    @Nullable String name,
    Kind kind,
    Position position,
    int hop,
    int cursor,
    int order,
    BigInteger value,
    Term symbolic,
    List<Fact> from,
    List<Write> sources) {

  /** What made it. */
  public enum Kind {
    /** The translation, before the first statement. */
    SET_UP,
    EXTRACT,
    STATEMENT
  }

  public String subject() {
    return name == null ? "a computed value" : name;
  }

  // The generated methods would go through all the sources, and theirs.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Write that && order == that.order && variable.equals(that.variable);
  }

  @Override
  public int hashCode() {
    return order;
  }
}
