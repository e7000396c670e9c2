package octopus.gen.search.domain;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import org.jspecify.annotations.Nullable;

/** Records which term of a new description holds each range of bits of some old values. */
final class SliceMap<K> {
  /** Bits {@code low} up to but not including {@code end}, and their holder if they have one. */
  record Range(int low, int end, @Nullable Term holder) {}

  private final Terms terms;
  private final Map<K, NavigableMap<Integer, Range>> ranges = new HashMap<>();

  SliceMap(Terms terms) {
    this.terms = terms;
  }

  /** Lets {@code holder} hold those of the bits from {@code low} on that nothing holds yet. */
  void offer(K value, int low, Term holder) {
    List<Range> pieces = lookUp(value, low, holder.width());
    for (Range piece : pieces) {
      if (piece.holder() == null) {
        Range held =
            new Range(piece.low(), piece.end(), cut(holder, piece.low() - low, piece.end() - low));
        ranges.computeIfAbsent(value, unused -> new TreeMap<>()).put(piece.low(), held);
      }
    }
  }

  /** The pieces of a range, the most significant first. A Boolean counts as one bit. */
  List<Range> lookUp(K value, int low, int width) {
    int top = low + Math.max(1, width);
    NavigableMap<Integer, Range> held = ranges.get(value);
    List<Range> pieces = new ArrayList<>(1);
    while (top > low) {
      Map.Entry<Integer, Range> entry = held == null ? null : held.lowerEntry(top);
      Range below = entry == null ? new Range(low, low, null) : entry.getValue();
      Term holder = below.end() < top ? null : below.holder();
      int bottom = Math.max(low, holder == null ? below.end() : below.low());
      pieces.add(
          new Range(
              bottom,
              top,
              holder == null ? null : cut(holder, bottom - below.low(), top - below.low())));
      top = bottom;
    }
    return pieces;
  }

  private Term cut(Term term, int low, int end) {
    return term.width() == Term.BOOLEAN ? term : terms.extract(term, end - 1, low);
  }
}
