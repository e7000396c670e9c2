package octopus.gen.trusted.translate.deparser;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.translate.block.Memory;
import octopus.gen.trusted.translate.lower.Lowered;
import octopus.gen.trusted.translate.value.Place;
import octopus.gen.trusted.translate.value.Value;

/**
 * Finds what each state of a parser takes out of the packet.
 *
 * <p>A state also holds the statements that follow its {@code extract}, so its assignments do not
 * show what was read. While the parser is translated, each {@code extract} therefore also writes
 * the header to marker variables. Their assignments are read here, and taken out again.
 */
final class Extractions {
  /** What {@link State.Origin#reads} calls the bits that go into no header. */
  private static final Set<String> SKIPS = Set.of("advance", "force_shift", "port_metadata_unpack");

  private final Terms terms;
  private final Lowered parser;

  /** By the marker that says that it is the one written, each header that a call can extract. */
  private final Map<Variable, Marked> marked = new HashMap<>();

  private final Set<Variable> markers = new HashSet<>();
  private final Set<String> extracted = new HashSet<>();

  private record Marked(Header destination, List<Variable> contents) {}

  /**
   * A header that a state reads.
   *
   * @param when over the store before the state fires, as the contents are
   * @param contents as in {@link Header#contents}
   */
  record Extraction(int state, Term when, Header destination, List<Term> contents) {}

  Extractions(Lowered plain) {
    this.terms = plain.terms();
    this.parser = plain.watching(this::mark);
  }

  /** The parser with its markers. */
  Lowered parser() {
    return parser;
  }

  private void mark(Memory memory, Place place, Value.Data data) {
    Header read = Header.of(place.path(), data);
    if (SKIPS.contains(place.path()) || read.hasBits(terms).isFalse()) {
      return;
    }
    extracted.add(place.path());
    List<Variable> contents = read.contents().stream().map(it -> marker(memory, it)).toList();
    // A target may fill in a field that it has not read, and the header is then not what was read.
    boolean whole =
        read.fields().stream()
            .noneMatch(it -> it.length() == null && it.value() instanceof Constant);
    Term nowhere = terms.bool(!whole || !place.total());
    for (Place.Site site : whole ? place.sites() : List.<Place.Site>of()) {
      Header destination = Header.of(place.path(), new Value.Data(place.type(), site.cells()));
      marked.put(
          marker(memory, terms.and(site.guard(), read.hasBits(terms))),
          new Marked(destination, contents));
      nowhere = terms.and(nowhere, terms.not(site.guard()));
    }
    // An index that is out of range loses the bits, as a header that is never valid does.
    Header lost = new Header(place.path(), place.type(), terms.bool(false), List.of());
    marked.put(
        marker(memory, terms.and(nowhere, read.hasBits(terms))), new Marked(lost, List.of()));
  }

  private Variable marker(Memory memory, Term value) {
    Variable marker = memory.store().named("$extracted", value.width());
    memory.write(marker, value);
    markers.add(marker);
    return marker;
  }

  /** Whether a state consumes bits that go into no header. */
  boolean skips(State state) {
    return state.consumes() > 0 && !extracted.contains(state.origin().reads());
  }

  /**
   * What a state of the marked automaton extracts. Under {@code @force_shift} it only looks ahead.
   */
  List<Extraction> in(Automaton automaton, int index) {
    State state = automaton.state(index);
    Map<Variable, Term> values = new LinkedHashMap<>();
    state.assignments().forEach(it -> values.put(it.variable(), it.value()));
    List<Extraction> found = new ArrayList<>();
    values.forEach(
        (marker, when) -> {
          Marked header = marked.get(marker);
          if (header != null && !when.isFalse() && state.consumes() == state.needs()) {
            List<Term> contents =
                header.contents().stream()
                    .map(it -> Objects.requireNonNull(values.get(it)))
                    .toList();
            found.add(new Extraction(index, when, header.destination(), contents));
          }
        });
    return found;
  }

  boolean isMarker(Variable variable) {
    return markers.contains(variable);
  }
}
