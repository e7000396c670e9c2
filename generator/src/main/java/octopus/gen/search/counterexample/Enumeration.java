package octopus.gen.search.counterexample;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import octopus.gen.trusted.model.automaton.Evidence;

/** The best witness so far for each place where the parsers part. */
final class Enumeration {
  private final Map<String, Witness> byPlace = new LinkedHashMap<>();
  private final Set<String> completedAt = new HashSet<>();
  private final Function<Evidence.Counterexample, String> place;
  private final UnaryOperator<Witness> completion;
  private final int limit;

  /** {@code completion} makes a truncated witness whole if it can. */
  Enumeration(
      Witness first,
      int limit,
      Function<Evidence.Counterexample, String> place,
      UnaryOperator<Witness> completion) {
    this.place = place;
    this.limit = limit;
    this.completion = completion;
    byPlace.put(place.apply(first.counterexample()), first);
  }

  boolean isFull() {
    return byPlace.size() >= limit;
  }

  /** Takes a witness, and tells whether its place is new. */
  boolean offer(Witness witness) {
    if (witness.reliance() != null || isFull()) {
      return false;
    }
    String where = place.apply(witness.counterexample());
    if (witness.isTruncated()) {
      // Completing one truncated packet for a place is enough, whether or not it stays there.
      if (!completedAt.add(where)) {
        return false;
      }
      witness = completion.apply(witness);
      where = place.apply(witness.counterexample());
    }
    int before = byPlace.size();
    byPlace.merge(where, witness, Witness::better);
    return byPlace.size() > before;
  }

  /** One for the first one's place, and then the others, the best first. */
  List<Evidence.Counterexample> counterexamples() {
    List<Witness> all = new ArrayList<>(byPlace.values());
    all.subList(1, all.size()).sort(Witness.BY_QUALITY);
    return all.stream().map(Witness::counterexample).toList();
  }
}
