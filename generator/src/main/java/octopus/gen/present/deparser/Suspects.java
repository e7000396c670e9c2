package octopus.gen.present.deparser;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.term.Valuation;
import octopus.gen.trusted.translate.deparser.Deviation;
import octopus.gen.trusted.translate.deparser.Deviation.Kind;
import octopus.gen.trusted.translate.deparser.Edits;
import octopus.gen.trusted.translate.deparser.Emission;
import octopus.gen.trusted.translate.deparser.Header;

/**
 * The rules that might undo what two deparsers do differently with some values, the sharpest first.
 */
final class Suspects {
  private final Edits compared;
  private final Valuation values;
  private final List<Deviation> suspects = new ArrayList<>();

  Suspects(Edits compared, Valuation values) {
    this.compared = compared;
    this.values = values;
  }

  static List<Emission> emitted(Edits compared, Side side, Valuation values) {
    return compared.emissions(side).stream()
        .filter(it -> values.holds(it.guard()) && !it.header().fields().isEmpty())
        .toList();
  }

  static List<Header.Field> kept(Edits compared, Emission emission, Valuation values) {
    return emission.header().fields().stream()
        .filter(it -> !values.holds(compared.leftOut(it.path())))
        .toList();
  }

  List<Deviation> list() {
    List<Emission> left = emitted(compared, Side.LEFT, values);
    List<Emission> right = emitted(compared, Side.RIGHT, values);
    List<String> ours = paths(left);
    List<String> theirs = paths(right);
    ours.stream()
        .filter(it -> Collections.frequency(ours, it) > Collections.frequency(theirs, it))
        .forEach(it -> lacking(Kind.DROPPED, it, Side.RIGHT));
    theirs.stream()
        .filter(it -> Collections.frequency(theirs, it) > Collections.frequency(ours, it))
        .forEach(it -> lacking(Kind.ADDED, it, Side.LEFT));
    if (!displaced(ours, theirs).isEmpty()) {
      moved(ours);
    }
    for (Emission emission : left) {
      right.stream()
          .filter(it -> it.path().equals(emission.path()))
          .forEach(it -> changed(emission, it));
    }
    // What both sides repeat, and one more often, has no sharper rule.
    ours.stream()
        .sorted(
            Comparator.comparing(
                it -> Collections.frequency(ours, it) == Collections.frequency(theirs, it)))
        .forEach(it -> suspects.add(Deviation.of(Kind.ANYTHING, it)));
    return suspects;
  }

  private static List<String> paths(List<Emission> emissions) {
    return emissions.stream().map(Emission::path).toList();
  }

  /** A whole stack, if the other side emits none of it. */
  private void lacking(Kind kind, String path, Side other) {
    String stack = Finder.anyElement(path);
    boolean some =
        compared.emissions(other).stream().anyMatch(it -> Deviation.names(stack, it.path()));
    suspects.add(Deviation.of(kind, some ? path : stack));
  }

  /**
   * A header that has left the order of the others goes to the far side of the last that it passes.
   */
  private void moved(List<String> emitted) {
    for (Function<String, String> unit :
        List.<Function<String, String>>of(Finder::anyElement, path -> path)) {
      List<String> ours =
          paths(compared.emissions(Side.LEFT)).stream().map(unit).distinct().toList();
      List<String> theirs =
          paths(compared.emissions(Side.RIGHT)).stream().map(unit).distinct().toList();
      for (String header : displaced(ours, theirs)) {
        if (emitted.stream().map(unit).noneMatch(header::equals)) {
          continue;
        }
        int was = ours.indexOf(header);
        int is = theirs.indexOf(header);
        theirs.subList(0, is).stream()
            .filter(it -> ours.indexOf(it) > was)
            .reduce((first, last) -> last)
            .ifPresent(it -> suspects.add(new Deviation(Kind.AFTER, header, it)));
        theirs.subList(is, theirs.size()).stream()
            .filter(ours.subList(0, was)::contains)
            .findFirst()
            .ifPresent(it -> suspects.add(new Deviation(Kind.BEFORE, header, it)));
      }
    }
  }

  /** The fields that only one side has, that have other bits, or that have changed places. */
  private void changed(Emission left, Emission right) {
    Map<String, String> ours = new LinkedHashMap<>();
    Map<String, String> theirs = new LinkedHashMap<>();
    kept(compared, left, values).forEach(it -> ours.put(it.path(), Bits.of(it, values)));
    kept(compared, right, values).forEach(it -> theirs.put(it.path(), Bits.of(it, values)));
    Stream.concat(
            Stream.concat(ours.keySet().stream(), theirs.keySet().stream())
                .filter(it -> !Objects.equals(ours.get(it), theirs.get(it))),
            displaced(List.copyOf(ours.keySet()), List.copyOf(theirs.keySet())).stream())
        .forEach(it -> suspects.add(Deviation.of(Kind.CHANGED, Finder.anyElement(it))));
  }

  /** The fewest names that both lists have, without which their common names are in one order. */
  private static List<String> displaced(List<String> ours, List<String> theirs) {
    List<String> common =
        new ArrayList<>(ours.stream().filter(theirs::contains).distinct().toList());
    int[] places = common.stream().mapToInt(theirs::indexOf).toArray();
    // The length of the longest rising run of places that begins at each.
    int[] runs = new int[places.length];
    for (int i = places.length - 1; i >= 0; i--) {
      runs[i] = 1;
      for (int k = i + 1; k < places.length; k++) {
        runs[i] = places[k] > places[i] ? Math.max(runs[i], runs[k] + 1) : runs[i];
      }
    }
    List<String> displaced = new ArrayList<>();
    int wanted = Arrays.stream(runs).max().orElse(0);
    int last = -1;
    for (int i = 0; i < places.length; i++) {
      if (runs[i] == wanted && places[i] > last) {
        wanted--;
        last = places[i];
      } else {
        displaced.add(common.get(i));
      }
    }
    return displaced;
  }
}
