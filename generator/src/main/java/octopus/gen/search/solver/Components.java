package octopus.gen.search.solver;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;

/** Sorts formulas into groups that share no variable, and so can be satisfied one by one. */
public final class Components {
  private Components() {}

  /** The groups, in the order of their first formulas. */
  public static List<List<Term>> of(Terms terms, List<Term> formulas) {
    if (formulas.size() < 2) {
      return formulas.isEmpty() ? List.of() : List.of(formulas);
    }
    int[] parent = new int[formulas.size()];
    Map<Variable, Integer> firstUse = new HashMap<>();
    for (int i = 0; i < parent.length; i++) {
      parent[i] = i;
      for (Variable variable : terms.variables(formulas.get(i))) {
        Integer earlier = firstUse.putIfAbsent(variable, i);
        if (earlier != null) {
          parent[root(parent, i)] = root(parent, earlier);
        }
      }
    }
    Map<Integer, List<Term>> groups = new LinkedHashMap<>();
    for (int i = 0; i < parent.length; i++) {
      groups.computeIfAbsent(root(parent, i), group -> new ArrayList<>()).add(formulas.get(i));
    }
    return new ArrayList<>(groups.values());
  }

  private static int root(int[] parent, int member) {
    int at = member;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }
}
