package octopus.gen.trusted.translate.deparser;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import octopus.gen.trusted.model.automaton.Legend;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;

/**
 * What two deparsers emit, as rules have edited it. A rule undoes the one difference that it names,
 * so all else must still be the same; where the two have no such difference, it does nothing.
 */
public final class Edits {
  private final Terms terms;
  private final PairedDeparsers paired;
  private final List<Emission> left;
  private final List<Emission> right;

  /** By the path of a field, when it is taken out of both sides. */
  private final Map<String, Term> leftOut = new HashMap<>();

  Edits(Terms terms, PairedDeparsers paired, boolean flexibleByName) {
    this.terms = terms;
    this.paired = paired;
    this.left = new ArrayList<>(paired.emissions(Side.LEFT));
    this.right = new ArrayList<>(paired.emissions(Side.RIGHT));
    left.replaceAll(it -> laidOut(it, flexibleByName));
    right.replaceAll(it -> laidOut(it, flexibleByName));
  }

  /**
   * Padding may hold anything. Flexible fields that go by name come last, in the order of those.
   */
  private Emission laidOut(Emission emission, boolean flexibleByName) {
    Header header = emission.header();
    List<Header.Field> fields = new ArrayList<>(header.fields());
    fields.replaceAll(
        it ->
            it.padding() ? it.mapped(path -> path, value -> terms.constant(value.width(), 0)) : it);
    fields.sort(Comparator.comparing(it -> flexibleByName && it.flexible() ? it.path() : ""));
    return new Emission(
        new Header(header.path(), header.type(), header.valid(), fields),
        emission.guard(),
        emission.position());
  }

  public List<Emission> emissions(Side side) {
    return side == Side.LEFT ? left : right;
  }

  List<Legend.Input> legend(Side side) {
    return paired.legend(side);
  }

  /** When a field is not compared. */
  public Term leftOut(String field) {
    return leftOut.getOrDefault(field, terms.bool(false));
  }

  /** Undoes a difference wherever a condition holds. */
  void apply(Deviation thing, Term when) {
    String pattern = thing.path();
    switch (thing.kind()) {
      case DROPPED -> removeSurplus(left, right, pattern, when);
      case ADDED -> removeSurplus(right, left, pattern, when);
      case AFTER, BEFORE ->
          move(pattern, thing.other(), thing.kind() == Deviation.Kind.AFTER, when);
      case CHANGED -> leaveOut(pattern, when);
      default -> {
        leaveOut(pattern, when);
        remove(left, pattern, when);
        remove(right, pattern, when);
      }
    }
  }

  /** Takes out a header that the other side does not emit, or a repeat that it does not make. */
  private void removeSurplus(List<Emission> side, List<Emission> other, String pattern, Term when) {
    for (int at = side.size() - 1; at >= 0; at--) {
      Emission it = side.get(at);
      if (paired.names(pattern, it.path())) {
        Term repeat =
            terms.and(emits(side.subList(0, at), it.path()), terms.not(repeats(other, it.path())));
        Term surplus = terms.or(terms.not(emits(other, it.path())), repeat);
        side.set(at, it.onlyIf(terms, terms.not(terms.and(when, surplus))));
      }
    }
    side.removeIf(it -> it.guard().isFalse());
  }

  private Term emits(List<Emission> side, String path) {
    return terms.or(
        side.stream().filter(it -> it.path().equals(path)).map(Emission::guard).toList());
  }

  private Term repeats(List<Emission> side, String path) {
    return terms.or(
        IntStream.range(0, side.size())
            .filter(at -> side.get(at).path().equals(path))
            .mapToObj(at -> terms.and(side.get(at).guard(), emits(side.subList(0, at), path)))
            .toList());
  }

  private void remove(List<Emission> side, String pattern, Term when) {
    side.replaceAll(
        it -> paired.names(pattern, it.path()) ? it.onlyIf(terms, terms.not(when)) : it);
    side.removeIf(it -> it.guard().isFalse());
  }

  private void leaveOut(String pattern, Term when) {
    Stream.concat(left.stream(), right.stream())
        .flatMap(it -> it.header().fields().stream())
        .filter(field -> paired.names(pattern, field.path()))
        .forEach(field -> leftOut.merge(field.path(), when, terms::or));
  }

  /**
   * Puts headers right after or right before others on the left, if only the right has that order.
   */
  private void move(String pattern, String anchor, boolean after, Term when) {
    String first = after ? anchor : pattern;
    String second = after ? pattern : anchor;
    if (!precedes(right, first, second)
        || precedes(left, first, second)
        || places(left, anchor).isEmpty()) {
      return;
    }
    List<Emission> moved =
        places(left, pattern).stream().map(it -> left.get(it).onlyIf(terms, when)).toList();
    remove(left, pattern, when);
    List<Integer> anchors = places(left, anchor);
    left.addAll(after ? anchors.get(anchors.size() - 1) + 1 : anchors.get(0), moved);
  }

  /** Whether a side emits both, and all of the first before any of the second. */
  private boolean precedes(List<Emission> side, String first, String second) {
    List<Integer> early = places(side, first);
    List<Integer> late = places(side, second);
    return !early.isEmpty() && !late.isEmpty() && early.get(early.size() - 1) < late.get(0);
  }

  private List<Integer> places(List<Emission> side, String pattern) {
    return IntStream.range(0, side.size())
        .filter(it -> paired.names(pattern, side.get(it).path()))
        .boxed()
        .toList();
  }
}
