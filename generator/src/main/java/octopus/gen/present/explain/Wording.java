package octopus.gen.present.explain;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import octopus.gen.present.explain.Explanation.Turn;
import octopus.gen.present.packet.Printable;
import octopus.gen.present.trace.Event.Decision;
import octopus.gen.present.trace.Event.Guard;
import octopus.gen.present.trace.Glossary;
import octopus.gen.present.trace.Notation;
import octopus.gen.present.trace.Trace;
import octopus.gen.present.trace.Write;
import octopus.gen.trusted.model.automaton.Legend;
import octopus.gen.trusted.model.term.Slice;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Position;
import org.jspecify.annotations.Nullable;

/** Puts one side's tests and assignments into words. */
final class Wording {
  static final String TESTS = "tests ";

  private static final int NAMED = 3;

  private Wording() {}

  static Turn turn(Trace trace, int hop, Position position, String action) {
    return new Turn(trace.hops().get(hop).state(), position, action, List.of());
  }

  static Turn turn(Trace trace, Write write, String action) {
    return turn(trace, write.hop(), write.position(), action);
  }

  /** That a decision makes some tests, at the place of the first. */
  static Turn tests(Trace trace, Decision choice, List<Guard> guards) {
    Set<String> texts = new LinkedHashSet<>();
    for (Guard guard : guards) {
      String text = text(trace, choice, guard);
      texts.add(text == null ? subject(trace, choice, guard) : text);
    }
    String list = Printable.list(List.copyOf(texts), NAMED, "case");
    return turn(trace, choice.hop(), guards.get(0).position(), TESTS + list);
  }

  /** A guard in the names of the source, if it has such a form. */
  static @Nullable String text(Trace trace, Decision decision, Guard guard) {
    return Notation.of(guard.written(), true, trace, decision, it -> name(trace, decision, it));
  }

  /** All the guards of a decision, by which two that are written alike are known. */
  static List<String> texts(Trace trace, Decision decision) {
    return decision.guards().stream().map(it -> String.valueOf(text(trace, decision, it))).toList();
  }

  static Turn sets(Trace trace, Write write) {
    Legend.Header header = trace.names().flagged(write.variable());
    if (header != null) {
      String validity = write.value().signum() == 0 ? " invalid" : " valid";
      return turn(trace, write, "makes " + header.path() + validity);
    }
    int offset = trace.symbols().offset(write.symbolic());
    if (write.kind() == Write.Kind.EXTRACT && offset >= 0) {
      String bits =
          Printable.count(write.symbolic().width(), "bit") + " from " + Printable.offset(offset);
      return turn(trace, write, "reads " + bits + " into " + write.subject());
    }
    String value =
        Glossary.isLength(write.variable())
            ? write.value() + " bits"
            : trace.store().text(write.variable(), write.symbolic(), write.value());
    String action = "sets " + write.subject() + " to " + Printable.shortened(value);
    return new Turn(trace.hops().get(write.hop()).state(), write.position(), action, write.from());
  }

  private static @Nullable String name(Trace trace, Decision decision, Slice slice) {
    Variable variable = (Variable) slice.base();
    Write write = decision.writes().get(variable);
    String name = write == null ? trace.names().of(variable) : write.name();
    if (name == null
        && write != null
        && write.from().size() == 1
        && trace.symbols().offset(write.symbolic()) >= 0) {
      name = write.from().get(0).name();
    }
    return name == null || trace.names().isEntry(variable) ? null : name + Notation.range(slice);
  }

  /** What a test that is too large to write is about. */
  private static String subject(Trace trace, Decision choice, Guard guard) {
    for (Variable variable : trace.terms().variables(guard.written())) {
      if (trace.names().isEntry(variable)) {
        return "the value set " + trace.names().valueSet(variable);
      }
    }
    Set<String> names = new LinkedHashSet<>();
    for (Write write : trace.sources(choice)) {
      names.add(write.subject());
    }
    return names.isEmpty()
        ? "a computed value"
        : Printable.list(List.copyOf(names), NAMED, "value");
  }
}
