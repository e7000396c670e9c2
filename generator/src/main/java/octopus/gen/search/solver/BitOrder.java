package octopus.gen.search.solver;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Slice;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Variable;
import org.jspecify.annotations.Nullable;

/**
 * An order of the bits that a formula reads, in which its decision diagram is small. Values that
 * are compared or added are interleaved, the most significant bits first; values that never meet
 * lie apart. For {@code a + b < c && d == 7} that is {@code a1 b1 c1 a0 b0 c0 d1 d0}.
 */
final class BitOrder {
  /** Past this many bits a formula is about whole headers, which equations handle better. */
  private static final int MOST_BITS = 640;

  /** A bit of a variable. */
  static final class Bit {
    final Variable variable;
    final int index;
    private int significance;
    private int group = -1;
    private int level;

    private Bit(Variable variable, int index) {
      this.variable = variable;
      this.index = index;
    }
  }

  /** A slice of a variable, with the significance that its lowest bit has in a comparison. */
  private record Use(Slice slice, int significance) {}

  private final List<Bit> bits = new ArrayList<>();
  private final Map<Variable, @Nullable Bit[]> byVariable = new HashMap<>();
  private final Set<Term> formulas = new HashSet<>();
  private int groups;

  /**
   * Orders the bits of a formula.
   *
   * @throws TooHard if they are too many, or it applies an unknown function
   */
  BitOrder(Term formula) {
    addFormula(formula);
    bits.sort(
        new Comparator<>() {
          @Override
          public int compare(Bit a, Bit b) {
            return a.group != b.group ? a.group - b.group : b.significance - a.significance;
          }
        });
    for (int i = 0; i < bits.size(); i++) {
      bits.get(i).level = i;
    }
  }

  /** How many formulas and comparisons the formula has. */
  int size() {
    return formulas.size();
  }

  Bit at(int level) {
    return bits.get(level);
  }

  int level(Variable variable, int index) {
    return bit(variable, index).level;
  }

  private void addFormula(Term formula) {
    if (!formulas.add(formula)) {
      return;
    }
    List<Use> uses = new ArrayList<>(2);
    if (formula instanceof Variable) {
      uses.add(new Use(Slice.of(formula), 0));
    }
    Set<Term> seen = new HashSet<>();
    for (Term operand : formula.operands()) {
      collect(operand, 0, uses, seen);
    }
    if (!uses.isEmpty()) {
      place(uses);
    }
  }

  private void collect(Term term, int significance, List<Use> uses, Set<Term> seen) {
    Slice slice = Slice.of(term);
    if (term.width() > MOST_BITS || term.is(Operator.APPLY)) {
      throw new TooHard();
    } else if (term.width() == Term.BOOLEAN) {
      addFormula(term);
    } else if (slice.base() instanceof Variable) {
      uses.add(new Use(slice, significance));
    } else if (seen.add(term)) {
      int top = term.width();
      for (Term operand : term.operands()) {
        top -= operand.width();
        collect(
            operand, significance + (term.is(Operator.CONCAT) ? top : -slice.low()), uses, seen);
      }
    }
  }

  /** Puts the bits of one comparison in one group, lined up with any that have a place already. */
  private void place(List<Use> uses) {
    int group = groups++;
    int shift = 0;
    int placed = bits.size();
    for (Use use : uses) {
      for (int i = 0; i < Math.max(1, use.slice().width()); i++) {
        Bit bit = bit((Variable) use.slice().base(), use.slice().low() + i);
        if (bit.group < 0) {
          bit.group = group;
          bit.significance = use.significance() + i + shift;
        } else if (bit.group != group) {
          // The older group keeps its place, and the other moves to meet it.
          int distance = bit.significance - (use.significance() + i + shift);
          int from = group == groups - 1 ? placed : 0;
          if (bit.group < group) {
            move(from, group, bit.group, distance);
            group = bit.group;
            shift += distance;
          } else {
            move(0, bit.group, group, -distance);
          }
        }
      }
    }
  }

  private void move(int from, int group, int into, int distance) {
    for (Bit bit : bits.subList(from, bits.size())) {
      if (bit.group == group) {
        bit.group = into;
        bit.significance += distance;
      }
    }
  }

  private Bit bit(Variable variable, int index) {
    @Nullable Bit[] known = byVariable.get(variable);
    if (known == null) {
      known = new Bit[Math.max(1, variable.width())];
      byVariable.put(variable, known);
    }
    Bit bit = known[index];
    if (bit == null) {
      if (bits.size() == MOST_BITS) {
        throw new TooHard();
      }
      bit = new Bit(variable, index);
      known[index] = bit;
      bits.add(bit);
    }
    return bit;
  }
}
