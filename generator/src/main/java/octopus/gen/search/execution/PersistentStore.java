package octopus.gen.search.execution;

import static java.util.Objects.requireNonNull;

import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Variable;
import org.jspecify.annotations.Nullable;

/**
 * The values of the variables that a path has written. It never changes, and shares its pages with
 * the store that it was made from, since thousands of paths wait with stores of thousands of
 * variables.
 */
final class PersistentStore extends AbstractMap<Variable, Term> {
  private static final int PAGE = 32;

  /** The place of each variable that any path has written. */
  private final Map<Variable, Integer> places;

  private final List<@Nullable Term[]> pages;

  PersistentStore() {
    this(new HashMap<>(), List.of());
  }

  private PersistentStore(Map<Variable, Integer> places, List<@Nullable Term[]> pages) {
    this.places = places;
    this.pages = pages;
  }

  PersistentStore with(Map<Variable, Term> writes) {
    if (writes.isEmpty()) {
      return this;
    }
    List<@Nullable Term[]> changed = new ArrayList<>(pages);
    BitSet copied = new BitSet();
    for (Map.Entry<Variable, Term> write : writes.entrySet()) {
      if (!write.getValue().equals(valueOf(write.getKey()))) {
        places.putIfAbsent(write.getKey(), places.size());
        int place = requireNonNull(places.get(write.getKey()));
        while (changed.size() <= place / PAGE) {
          changed.add(new Term[PAGE]);
        }
        if (!copied.get(place / PAGE)) {
          copied.set(place / PAGE);
          changed.set(place / PAGE, changed.get(place / PAGE).clone());
        }
        changed.get(place / PAGE)[place % PAGE] = write.getValue();
      }
    }
    return new PersistentStore(places, changed);
  }

  /** A variable that has not been written stands for its initial value. */
  Term valueOf(Variable variable) {
    Term value = get(variable);
    return value == null ? variable : value;
  }

  @Override
  public @Nullable Term get(@Nullable Object variable) {
    Integer place = places.get(variable);
    return place == null || place / PAGE >= pages.size()
        ? null
        : pages.get(place / PAGE)[place % PAGE];
  }

  /** The inherited method goes through every entry. */
  @Override
  public boolean containsKey(@Nullable Object variable) {
    return get(variable) != null;
  }

  @Override
  public boolean isEmpty() {
    return pages.isEmpty();
  }

  @Override
  public Set<Map.Entry<Variable, Term>> entrySet() {
    Map<Variable, Term> written = new HashMap<>();
    for (Variable variable : places.keySet()) {
      if (get(variable) != null) {
        written.put(variable, valueOf(variable));
      }
    }
    return written.entrySet();
  }
}
