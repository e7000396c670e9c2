package octopus.gen.present.explain;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import octopus.gen.present.explain.Explanation.Dependence;
import octopus.gen.present.explain.Explanation.Dependence.Kind;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Substitution;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Valuation;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Position;

/** Finds what, besides the packet, decides the two paths and the values that differ. */
final class Dependences {
  private Dependences() {}

  static List<Dependence> of(Trace left, Trace right, Mismatches mismatches) {
    Map<Variable, Dependence> found = new LinkedHashMap<>();
    for (Trace trace : List.of(left, right)) {
      Symbols symbols = trace.symbols();
      Valuation valuation = symbols.valuation();
      Support support = new Support(valuation).add(trace.condition());
      Substitution symbolic = symbols.substitution();
      for (Term term : mismatches.terms(trace.side())) {
        support.add(symbolic.apply(term));
      }
      for (Variable symbol : support.variables()) {
        BigInteger value = valuation.of(symbol);
        boolean absent = trace.names().isEntryFlag(symbol) && value.signum() == 0;
        if (!symbols.isPacket(symbol) && !absent) {
          found.putIfAbsent(symbol, dependence(trace, symbol, value));
        }
      }
    }
    return List.copyOf(found.values());
  }

  private static Dependence dependence(Trace trace, Variable symbol, BigInteger number) {
    String value = trace.names().value(symbol, number);
    Position read = trace.symbols().firstRead(symbol);
    State.Choice choice = trace.symbols().choice(symbol);
    if (choice != null) {
      return choice.extern()
          ? new Dependence(Kind.EXTERN, trace.side(), choice.cause(), value, choice.position())
          : new Dependence(
              Kind.UNINITIALISED,
              trace.side(),
              choice.cause(),
              value,
              read == null ? choice.position() : read);
    }
    Kind kind =
        symbol.role() != Role.INPUT
            ? Kind.UNINITIALISED
            : trace.names().isEntry(symbol) ? Kind.VALUE_SET : Kind.INPUT;
    String name = Objects.requireNonNullElse(trace.names().of(symbol), symbol.name());
    return new Dependence(kind, trace.side(), name, value, read);
  }
}
