package octopus.gen.trusted.model.term;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An operator applied to terms.
 *
 * @param low for {@link Operator#EXTRACT} the lowest bit taken, and otherwise 0
 */
public record Application(int id, int width, Operator operator, List<Term> operands, int low)
    implements Term {
  @Override
  public boolean is(Operator wanted) {
    return operator == wanted;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Application that && id == that.id;
  }

  @Override
  public int hashCode() {
    return id;
  }

  @Override
  public String toString() {
    return operator == Operator.EXTRACT
        ? operand(0) + "[" + (low + width - 1) + ":" + low + "]"
        : operator.symbol() + operands;
  }
}
