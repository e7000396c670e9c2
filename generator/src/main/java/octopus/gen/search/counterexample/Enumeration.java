package octopus.gen.search.counterexample;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import octopus.gen.trusted.model.automaton.Evidence;
import org.jspecify.annotations.Nullable;

/** The best witness so far for each place where the parsers part. */
final class Enumeration {
  private final Map<String, Witness> byPlace = new LinkedHashMap<>();
  private final Function<Evidence.Counterexample, String> place;
  private final int limit;

  Enumeration(Witness first, int limit, Function<Evidence.Counterexample, String> place) {
    this.place = place;
    this.limit = limit;
    byPlace.put(place.apply(first.counterexample()), first);
  }

  boolean isFull() {
    return byPlace.size() >= limit;
  }

  /** Takes a witness, if there is one, and tells whether its place is new. */
  boolean offer(@Nullable Witness witness) {
    int before = byPlace.size();
    if (witness != null && witness.extern() == null && !isFull()) {
      byPlace.merge(place.apply(witness.counterexample()), witness, Witness::better);
    }
    return byPlace.size() > before;
  }

  /** Those at other places than the first one's, the best first. */
  List<Evidence.Counterexample> others() {
    List<Witness> others = new ArrayList<>(byPlace.values()).subList(1, byPlace.size());
    others.sort(Witness.BY_QUALITY);
    return others.stream().map(Witness::counterexample).toList();
  }
}
