package octopus.gen.trusted.translate.deparser;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.graph.Digraph;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.translate.deparser.Deviation.Kind;
import octopus.gen.trusted.translate.deparser.Extractions.Extraction;
import octopus.gen.trusted.translate.deparser.Notes.Update;
import org.jspecify.annotations.Nullable;

/**
 * All the ways in which a deparser can fail to give back what its parser has read.
 *
 * <p>If none happens, then every bit that was consumed went into a header, each such header was
 * read once and is emitted once, with the values that it was read with and in the order of reading,
 * and nothing else is emitted. So the packet is as it was.
 */
public final class RoundTrip {
  private final Terms terms;
  private final Automaton parser;
  private final Digraph graph;
  private final Deparser deparser;
  private final Notes notes;
  private final List<Fault> faults = new ArrayList<>();
  private final Set<String> computed = new LinkedHashSet<>();
  private final Automaton automaton;

  /** By path, the parser's headers and those that the deparser makes. */
  private final Map<String, Account> accounts = new LinkedHashMap<>();

  /** For some states, how far each other is from it; negative if it cannot get there. */
  private final Map<Integer, int[]> distances = new HashMap<>();

  /**
   * A deviation that the shape of the parser does not rule out.
   *
   * @param happens over the final store of a run that accepts
   * @param reads the states that read what it is about
   * @param emits the emissions of that
   */
  public record Fault(Deviation what, Term happens, List<Integer> reads, List<Emission> emits) {}

  /** What is done with one header. */
  private final class Account {
    final String path;

    /** Null for a header that the deparser makes itself. */
    final @Nullable Header variables;

    final List<Extraction> reads = new ArrayList<>();

    /** Its places among the deparser's emissions. */
    final List<Integer> slots = new ArrayList<>();

    Term wasRead = terms.bool(false);

    Account(String path, @Nullable Header variables) {
      this.path = path;
      this.variables = variables;
    }

    List<Update> updates(Function<Extraction, Term> value) {
      return reads.stream().map(it -> new Update(it.state(), it.when(), value.apply(it))).toList();
    }

    List<Integer> states() {
      return reads.stream().map(Extraction::state).distinct().toList();
    }

    List<Emission> emits() {
      return slots.stream().map(deparser.emissions()::get).toList();
    }
  }

  /**
   * Follows what an automaton reads.
   *
   * @param parser the automaton of {@code extractions}, perhaps with more states and variables
   */
  RoundTrip(Automaton parser, Extractions extractions, Deparser deparser) {
    this.terms = deparser.parser().terms();
    this.parser = parser;
    this.graph = parser.graph();
    this.deparser = deparser;
    this.notes = new Notes(terms, parser);
    deparser.headers().forEach(it -> accounts.put(it.path(), new Account(it.path(), it)));
    for (int slot = 0; slot < deparser.emissions().size(); slot++) {
      String path = deparser.emissions().get(slot).path();
      accounts.computeIfAbsent(path, it -> new Account(path, null)).slots.add(slot);
    }
    OwnBits own = new OwnBits(parser, deparser.ownBits());
    reads(extractions, own.reachingFrame());
    straddling(own);
    accounts.values().forEach(this::contents);
    accounts.values().forEach(first -> accounts.values().forEach(second -> order(first, second)));
    this.automaton = notes.automaton(extractions::isMarker);
  }

  /** Files each read under its header. One that reaches none of the parser's outputs is lost. */
  private void reads(Extractions extractions, Set<Integer> states) {
    Homes homes = new Homes(deparser, parser);
    Term yes = terms.bool(true);
    Map<Deviation, List<Update>> lost = new LinkedHashMap<>();
    for (int state : states) {
      if (extractions.skips(parser.state(state))) {
        Deviation what = new Deviation(Kind.SKIPPED, "", parser.state(state).origin().state());
        lost.computeIfAbsent(what, it -> new ArrayList<>()).add(new Update(state, yes, yes));
      }
      for (Extraction read : extractions.in(parser, state)) {
        Header home = homes.of(read);
        if (home == null) {
          Deviation what = Deviation.of(Kind.DROPPED, read.destination().path());
          lost.computeIfAbsent(what, it -> new ArrayList<>())
              .add(new Update(state, read.when(), yes));
        } else {
          Objects.requireNonNull(accounts.get(home.path())).reads.add(read);
        }
      }
    }
    lost.forEach(this::flagged);
  }

  /**
   * Notes the headers that begin within the target's own bits and end in the frame, as the first
   * one does if the parser forgets to skip the port metadata. To emit one is to lengthen the frame.
   */
  private void straddling(OwnBits own) {
    Term yes = terms.bool(true);
    List<Account> suspects =
        accounts.values().stream()
            .filter(it -> it.states().stream().anyMatch(own::mayStraddle))
            .toList();
    if (suspects.isEmpty()) {
      return;
    }
    Term inFrame =
        notes.flag(
            "in the frame",
            own.surelyLeaving().stream().map(it -> new Update(it, yes, yes)).toList());
    for (Account account : suspects) {
      List<Update> updates =
          account.reads.stream()
              .filter(it -> own.mayStraddle(it.state()))
              .map(it -> new Update(it.state(), terms.and(it.when(), terms.not(inFrame)), yes))
              .toList();
      Term emitted = terms.or(account.slots.stream().map(this::emits).toList());
      add(
          Deviation.of(Kind.ADDED, account.path),
          terms.and(notes.flag(account.path + " straddles", updates), emitted),
          updates.stream().map(Update::state).toList(),
          account.emits());
    }
  }

  /** That a header is read once and emitted once, unchanged, or else neither. */
  private void contents(Account account) {
    String path = account.path;
    Header variables = account.variables;
    if (variables != null) {
      account.wasRead =
          notes.shadow(
              variables.valid(), terms.bool(false), account.updates(it -> terms.bool(true)));
    }
    Term emitted = terms.bool(false);
    Term twice = terms.bool(false);
    for (int slot : account.slots) {
      twice = terms.or(twice, terms.and(emitted, emits(slot)));
      emitted = terms.or(emitted, emits(slot));
    }
    add(
        Deviation.of(Kind.DROPPED, path),
        terms.and(account.wasRead, terms.not(emitted)),
        account.states(),
        account.emits());
    add(
        Deviation.of(Kind.ADDED, path),
        terms.or(twice, terms.and(emitted, terms.not(account.wasRead))),
        List.of(),
        account.emits());
    if (variables != null && !account.reads.isEmpty() && !account.slots.isEmpty()) {
      rewritten(account, variables);
      overwritten(account);
    }
  }

  private void rewritten(Account account, Header variables) {
    int cell = 0;
    for (int i = 0; i < variables.fields().size(); i++) {
      Header.Field field = variables.fields().get(i);
      List<Term> changes = new ArrayList<>();
      for (int k = 0; k < field.terms().size(); k++) {
        int index = cell++;
        Term variable = field.terms().get(k);
        Term asRead = notes.shadow(variable, null, account.updates(it -> it.contents().get(index)));
        for (int slot : account.slots) {
          Term passedOn =
              passesOn(
                  deparser.emissions().get(slot).header().fields().get(i).terms().get(k), variable);
          changes.add(
              terms.and(
                  List.of(
                      account.wasRead,
                      emits(slot),
                      passedOn,
                      terms.not(terms.equal(variable, asRead)))));
          if (!passedOn.isTrue()) {
            computed.add(field.path());
          }
        }
      }
      add(
          Deviation.of(Kind.REWRITTEN, field.path()),
          terms.or(changes),
          account.states(),
          account.emits());
    }
  }

  /** When an emitted value is the parser's variable, and not one that the deparser has computed. */
  private Term passesOn(Term value, Term variable) {
    return value.is(Operator.ITE)
        ? terms.ite(
            value.operand(0),
            passesOn(value.operand(1), variable),
            passesOn(value.operand(2), variable))
        : terms.bool(value.equals(variable));
  }

  private void overwritten(Account account) {
    Map<String, List<Update>> byState = new LinkedHashMap<>();
    for (Extraction read : account.reads) {
      if (leadsTo(account.states(), List.of(read.state()))) {
        byState
            .computeIfAbsent(parser.state(read.state()).origin().state(), it -> new ArrayList<>())
            .add(
                new Update(
                    read.state(), terms.and(read.when(), account.wasRead), terms.bool(true)));
      }
    }
    byState.forEach(
        (state, updates) -> flagged(new Deviation(Kind.OVERWRITTEN, account.path, state), updates));
  }

  private void flagged(Deviation what, List<Update> updates) {
    add(
        what,
        notes.flag(what.toString(), updates),
        updates.stream().map(Update::state).toList(),
        List.of());
  }

  /** That one header is emitted after another, although it was read before that. */
  private void order(Account first, Account second) {
    List<Term> swapped = new ArrayList<>();
    for (int late : first.slots) {
      second.slots.stream()
          .filter(early -> early < late)
          .forEach(early -> swapped.add(terms.and(emits(early), emits(late))));
    }
    if (first.equals(second) || swapped.isEmpty() || !leadsTo(first.states(), second.states())) {
      return;
    }
    // Only the last read of each counts, since an earlier one is overwritten.
    List<Update> updates = new ArrayList<>(second.updates(it -> first.wasRead));
    updates.addAll(first.updates(it -> terms.bool(false)));
    Term readBefore = notes.flag(first.path + " read before " + second.path, updates);
    add(
        new Deviation(Kind.AFTER, first.path, second.path),
        terms.and(readBefore, terms.or(swapped)),
        Stream.concat(first.states().stream(), second.states().stream()).toList(),
        Stream.concat(second.emits().stream(), first.emits().stream()).toList());
  }

  /** Whether one of some states can fire later in a run than one of some others. */
  private boolean leadsTo(List<Integer> earlier, List<Integer> later) {
    for (int target : later) {
      int[] away = distances.computeIfAbsent(target, it -> graph.distancesTo(List.of(it)));
      if (earlier.stream()
          .flatMapToInt(it -> Arrays.stream(parser.state(it).successors()))
          .anyMatch(next -> away[next] >= 0)) {
        return true;
      }
    }
    return false;
  }

  private Term emits(int slot) {
    Emission emission = deparser.emissions().get(slot);
    return terms.and(emission.guard(), emission.header().hasBits(terms));
  }

  private void add(Deviation what, Term happens, List<Integer> reads, List<Emission> emits) {
    if (!happens.isFalse()) {
      faults.add(new Fault(what, happens, reads, emits));
    }
  }

  /** The parser, keeping the notes that the faults are about. Its states have their old numbers. */
  public Automaton automaton() {
    return automaton;
  }

  public List<Fault> faults() {
    return faults;
  }

  /** The fields that the deparser itself can give a value. */
  Set<String> computed() {
    return computed;
  }
}
