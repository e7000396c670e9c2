package octopus.gen.trusted.translate.loops;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;

/**
 * An adviser's reason why a run never ends: it stays among some states whatever the bits that it
 * changes hold. A counter that goes down by two from an odd value changes all but its lowest bit,
 * for example, and that bit alone keeps it from zero.
 *
 * @param states in an order; a branch that does not lead forward leads to a head, and ends a round
 * @param changing for each variable that the run may still change, a mask of the bits
 * @param depth how many good rounds are assumed in showing that the next is good
 */
public record Recurrence(List<Integer> states, Map<Variable, BigInteger> changing, int depth) {
  /** The given bits of one term, and the rest of another. */
  public static Term mixed(Terms terms, BigInteger bits, Term inside, Term outside) {
    if (inside.width() == Term.BOOLEAN) {
      return bits.testBit(0) ? inside : outside;
    }
    List<Term> parts = new ArrayList<>();
    int high = inside.width() - 1;
    for (int low = high; low >= 0; low--) {
      if (low == 0 || bits.testBit(low - 1) != bits.testBit(low)) {
        parts.add(terms.extract(bits.testBit(low) ? inside : outside, high, low));
        high = low - 1;
      }
    }
    return terms.concat(parts);
  }
}
