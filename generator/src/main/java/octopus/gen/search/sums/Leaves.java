package octopus.gen.search.sums;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import octopus.gen.trusted.model.graph.Reachable;
import octopus.gen.trusted.model.term.Slice;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Variable;

/** The slices of variables that terms read. */
public final class Leaves {
  private Leaves() {}

  /** In the order of their ids, without flags. */
  public static Set<Term> of(Term term) {
    Set<Term> leaves = new TreeSet<>();
    for (Term part : Reachable.from(List.of(term), it -> isLeaf(it) ? List.of() : it.operands())) {
      if (isLeaf(part) && part.width() != Term.BOOLEAN) {
        leaves.add(part);
      }
    }
    return leaves;
  }

  /** Whether two terms read some bit in common. */
  public static boolean overlap(Term one, Set<Term> leavesOfOther) {
    for (Term leaf : of(one)) {
      Slice a = Slice.of(leaf);
      for (Term other : leavesOfOther) {
        Slice b = Slice.of(other);
        if (a.base().equals(b.base()) && a.low() < b.end() && b.low() < a.end()) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean isLeaf(Term term) {
    return Slice.of(term).base() instanceof Variable;
  }
}
