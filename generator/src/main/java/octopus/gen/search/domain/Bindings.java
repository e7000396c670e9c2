package octopus.gen.search.domain;

import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Variable;
import org.jspecify.annotations.Nullable;

/** An immutable map from variables to terms, kept as two sorted arrays since there are many. */
public final class Bindings extends AbstractMap<Variable, Term> {
  static final Bindings NONE = new Bindings(new Variable[0], new Term[0]);

  private final Variable[] variables;
  private final Term[] values;

  private Bindings(Variable[] variables, Term[] values) {
    this.variables = variables;
    this.values = values;
  }

  public Variable variable(int index) {
    return variables[index];
  }

  public Term value(int index) {
    return values[index];
  }

  /** The term that a variable is bound to, or the variable itself. */
  public Term valueOf(Variable variable) {
    return Objects.requireNonNullElse(get(variable), variable);
  }

  /** These bindings with some replaced or added. To bind a variable to itself frees it. */
  public Bindings with(NavigableMap<Variable, Term> changes) {
    if (changes.isEmpty()) {
      return this;
    }
    Variable[] newVariables = new Variable[variables.length + changes.size()];
    Term[] newValues = new Term[newVariables.length];
    int size = 0;
    int from = 0;
    for (Map.Entry<Variable, Term> change : changes.entrySet()) {
      int found = find(change.getKey());
      int to = found < 0 ? -found - 1 : found;
      System.arraycopy(variables, from, newVariables, size, to - from);
      System.arraycopy(values, from, newValues, size, to - from);
      size += to - from;
      from = found < 0 ? to : to + 1;
      if (!change.getValue().equals(change.getKey())) {
        newVariables[size] = change.getKey();
        newValues[size++] = change.getValue();
      }
    }
    System.arraycopy(variables, from, newVariables, size, variables.length - from);
    System.arraycopy(values, from, newValues, size, variables.length - from);
    size += variables.length - from;
    return new Bindings(Arrays.copyOf(newVariables, size), Arrays.copyOf(newValues, size));
  }

  /** The variables that the two bind differently, in order. */
  public List<Variable> differences(Bindings other) {
    List<Variable> differing = new ArrayList<>();
    int i = 0;
    int j = 0;
    while (i < size() || j < other.size()) {
      int mine = i < size() ? variables[i].id() : Integer.MAX_VALUE;
      int theirs = j < other.size() ? other.variables[j].id() : Integer.MAX_VALUE;
      if (mine != theirs) {
        differing.add(mine < theirs ? variables[i++] : other.variables[j++]);
      } else if (!values[i++].equals(other.values[j++])) {
        differing.add(variables[i - 1]);
      }
    }
    return differing;
  }

  @Override
  public int size() {
    return variables.length;
  }

  @Override
  public @Nullable Term get(@Nullable Object key) {
    int index = key instanceof Variable variable ? find(variable) : -1;
    return index < 0 ? null : values[index];
  }

  @Override
  public Set<Map.Entry<Variable, Term>> entrySet() {
    Set<Map.Entry<Variable, Term>> entries = new LinkedHashSet<>();
    for (int i = 0; i < variables.length; i++) {
      entries.add(Map.entry(variables[i], values[i]));
    }
    return entries;
  }

  /** As {@link Arrays#binarySearch}, without a call through an interface at each probe. */
  private int find(Variable variable) {
    int low = 0;
    int high = variables.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      int order = variables[middle].id() - variable.id();
      if (order == 0) {
        return middle;
      } else if (order < 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return -low - 1;
  }
}
