package octopus.gen.present.trace;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import java.util.function.Function;
import octopus.gen.present.packet.Printable;
import octopus.gen.present.trace.Event.Decision;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.term.Application;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Slice;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Variable;
import org.jspecify.annotations.Nullable;

/** Writes a term as a P4 expression. One that is too large, or has no such form, gives null. */
public final class Notation {
  /** A person does not read a formula with more operators and operands than this. */
  private static final int LARGEST = 30;

  private static final Map<Operator, String> INFIX =
      Map.of(
          Operator.BVAND, "&",
          Operator.BVOR, "|",
          Operator.BVXOR, "^",
          Operator.BVADD, "+",
          Operator.BVSUB, "-",
          Operator.BVMUL, "*",
          Operator.BVSHL, "<<",
          Operator.BVLSHR, ">>");

  private final BiFunction<Term, BigInteger, @Nullable String> spelling;
  private final Function<Slice, @Nullable String> names;
  private int size;
  private boolean failed;

  private Notation(
      BiFunction<Term, BigInteger, @Nullable String> spelling,
      Function<Slice, @Nullable String> names) {
    this.spelling = spelling;
    this.names = names;
  }

  /** A formula that a decision tests, with the given name for each variable or slice of one. */
  public static @Nullable String of(
      Term formula,
      boolean holds,
      Trace trace,
      Decision decision,
      Function<Slice, @Nullable String> names) {
    return new Notation((subject, value) -> spelled(trace, decision, subject, value), names)
        .whole(formula, holds, false);
  }

  /** A formula over what a parser leaves, as an operand of {@code &&} in a rule. */
  public static @Nullable String inRule(Term formula, boolean holds, Automaton parser) {
    Glossary glossary = new Glossary(parser);
    Function<Slice, @Nullable String> names =
        slice -> {
          Variable variable = (Variable) slice.base();
          String name = variable.role() == parser.side().store() ? glossary.of(variable) : null;
          return name == null ? null : parser.side() + "." + name + range(slice);
        };
    return new Notation((subject, value) -> glossary.members(subject).get(value), names)
        .whole(formula, holds, true);
  }

  private @Nullable String whole(Term formula, boolean holds, boolean nested) {
    String text = formula(formula, holds, nested);
    return failed ? null : text;
  }

  /** What follows a variable's name to give a slice of it. */
  public static String range(Slice slice) {
    return slice.width() == slice.base().width() ? "" : range(slice.end(), slice.low());
  }

  /** The slice from bit {@code low} up to, but without, bit {@code end}. */
  public static String range(int end, int low) {
    return "[" + (end - 1) + ":" + low + "]";
  }

  private String formula(Term term, boolean holds, boolean nested) {
    if (++size > LARGEST) {
      return fail();
    } else if (term.is(Operator.NOT)) {
      return formula(term.operand(0), !holds, nested);
    } else if (term.is(Operator.EQUAL)) {
      return comparison(term, holds ? "==" : "!=", holds ? "==" : "!=");
    } else if (term.is(Operator.BVULT)) {
      return comparison(term, holds ? "<" : ">=", holds ? ">" : "<=");
    } else if (term.is(Operator.AND)) {
      StringJoiner all = new StringJoiner(holds ? " && " : " || ");
      for (Term conjunct : term.operands()) {
        all.add(formula(conjunct, holds, true));
      }
      return nested ? "(" + all + ")" : all.toString();
    }
    return term instanceof Variable ? (holds ? "" : "!") + value(term) : fail();
  }

  private String comparison(Term atom, String operator, String mirrored) {
    boolean constantFirst = atom.operand(0) instanceof Constant;
    Term subject = atom.operand(constantFirst ? 1 : 0);
    Term other = atom.operand(constantFirst ? 0 : 1);
    String member = other instanceof Constant it ? spelling.apply(subject, it.value()) : null;
    return value(subject)
        + " "
        + (constantFirst ? mirrored : operator)
        + " "
        + (member == null ? value(other) : member);
  }

  /** A value of an enum by its name, and a port or a length in decimal; else null. */
  private static @Nullable String spelled(
      Trace trace, Decision decision, Term subject, BigInteger value) {
    Write write = subject instanceof Variable it ? decision.writes().get(it) : null;
    String member = trace.names().members(subject).get(value);
    if (member != null || write == null) {
      return member;
    }
    String text = trace.store().text(subject, write.symbolic(), write.value());
    return text.equals(write.value().toString()) ? value.toString() : null;
  }

  private String value(Term term) {
    Slice slice = Slice.of(term);
    if (++size > LARGEST) {
      return fail();
    } else if (term instanceof Constant it) {
      boolean small = it.value().bitLength() <= Byte.SIZE && it.width() != Term.BOOLEAN;
      return small ? it.value().toString() : Printable.value(it.value(), it.width());
    } else if (slice.base() instanceof Variable) {
      String name = names.apply(slice);
      return name == null ? fail() : name;
    } else if (term.is(Operator.EXTRACT)) {
      return "(" + value(slice.base()) + ")" + range(slice);
    } else if (term.is(Operator.CONCAT)) {
      return joined(term);
    } else if (term.is(Operator.BVNOT)) {
      return "~" + value(term.operand(0));
    }
    String infix = INFIX.get(((Application) term).operator());
    return infix == null
        ? fail()
        : "(" + value(term.operand(0)) + " " + infix + " " + value(term.operand(1)) + ")";
  }

  private String joined(Term term) {
    List<Term> parts = term.operands();
    if (parts.size() == 2 && parts.get(0) instanceof Constant zeros && zeros.isZero()) {
      return "(bit<" + term.width() + ">)" + value(parts.get(1));
    }
    StringJoiner joined = new StringJoiner(" ++ ", "(", ")");
    for (Term part : parts) {
      joined.add((part instanceof Constant ? part.width() + "w" : "") + value(part));
    }
    return joined.toString();
  }

  private String fail() {
    failed = true;
    return "";
  }
}
