package octopus.gen.present.explain;

import java.util.Set;
import java.util.StringJoiner;
import octopus.gen.present.packet.Printable;
import octopus.gen.trusted.model.automaton.Legend;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Slice;
import octopus.gen.trusted.model.term.Term;
import org.jspecify.annotations.Nullable;

/** Writes a simple guard as an expression for a claim. Any other gives null. */
final class Notation {
  private final Trace trace;
  private final Set<String> valid;

  /** Adds to {@code valid} a test of each header that an expression reads. */
  Notation(Trace trace, Set<String> valid) {
    this.trace = trace;
    this.valid = valid;
  }

  /** What follows a variable's name to give a slice of it. */
  static String range(Slice slice) {
    return slice.width() == slice.base().width()
        ? ""
        : "[" + (slice.end() - 1) + ":" + slice.low() + "]";
  }

  @Nullable String formula(Term term) {
    boolean negated = term.is(Operator.NOT);
    Term atom = negated ? term.operand(0) : term;
    if (atom.is(Operator.EQUAL)) {
      return comparison(atom, negated ? "!=" : "==", negated ? "!=" : "==");
    }
    if (atom.is(Operator.BVULT)) {
      return comparison(atom, negated ? ">=" : "<", negated ? "<=" : ">");
    }
    if (!atom.is(Operator.AND)) {
      return null;
    }
    StringJoiner conjunction = new StringJoiner(" && ", negated ? "!(" : "", negated ? ")" : "");
    for (Term conjunct : atom.operands()) {
      String text = formula(conjunct);
      if (text == null) {
        return null;
      }
      conjunction.add(text);
    }
    return conjunction.toString();
  }

  private @Nullable String comparison(Term atom, String operator, String mirrored) {
    boolean constantFirst = atom.operand(0) instanceof Constant;
    Term subject = atom.operand(constantFirst ? 1 : 0);
    Slice slice = Slice.of(subject);
    Legend.Field field = trace.names().field(slice.base());
    if (!(atom.operand(constantFirst ? 0 : 1) instanceof Constant constant)
        || field == null
        || !field.output()
        || field.length() != null
        || !trace.names().members(field.value()).isEmpty()) {
      return null;
    }
    if (field.header() != null) {
      valid.add(trace.side() + "." + field.header().path() + ".isValid()");
    }

    return trace.side()
        + "."
        + field.path()
        + range(slice)
        + " "
        + (constantFirst ? mirrored : operator)
        + " "
        + Printable.value(constant.value(), constant.width());
  }
}
