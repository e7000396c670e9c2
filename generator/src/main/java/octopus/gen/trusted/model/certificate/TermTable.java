package octopus.gen.trusted.model.certificate;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import octopus.gen.trusted.model.term.Application;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Slice;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import org.jspecify.annotations.Nullable;

/** Numbers the terms that a certificate uses, each after its operands, and writes them. */
final class TermTable {
  /** A long conjunction is cut into pieces of about this many conjuncts. */
  private static final int PIECE = 16;

  /** An entry: a term as it is, or a connective that only the format has or that is not flat. */
  private record Entry(String operator, @Nullable Term term, List<Integer> operands) {}

  private final Terms terms;
  private final List<Entry> entries = new ArrayList<>();
  private final Map<Term, Integer> indices = new HashMap<>();
  private final Map<List<Integer>, Integer> conjunctions = new HashMap<>();
  private final List<Variable> inputs = new ArrayList<>();
  private final Map<String, Term> functions = new LinkedHashMap<>();

  TermTable(Terms terms) {
    this.terms = terms;
  }

  /** The inputs that the terms mention. */
  List<Variable> inputs() {
    return inputs;
  }

  /** The unknown functions that the terms apply, each by name with one of its applications. */
  Map<String, Term> functions() {
    return functions;
  }

  int indexOf(Term term) {
    Integer index = indices.get(term);
    if (index == null) {
      index = term.is(Operator.AND) ? conjunction(term.operands()) : add(entryFor(term));
      indices.put(term, index);
    }
    return index;
  }

  /**
   * Where a piece ends depends only on the conjuncts there, so TGFs that differ in a few conjuncts
   * share all their other pieces, and a certificate grows with what changes.
   */
  int conjunction(List<Term> formulas) {
    if (formulas.isEmpty()) {
      return indexOf(terms.bool(true));
    }
    List<Integer> level = indicesOf(formulas);
    while (level.size() > 2 * PIECE) {
      List<Integer> above = new ArrayList<>();
      int from = 0;
      for (int i = 0; i < level.size(); i++) {
        boolean boundary = i > from && ((level.get(i) * 0x9E3779B1) >>> 16) % PIECE == 0;
        if (boundary || i == level.size() - 1) {
          above.add(piece(level.subList(from, i + 1)));
          from = i + 1;
        }
      }
      level = above;
    }
    return piece(level);
  }

  private int piece(List<Integer> conjuncts) {
    Integer index = conjuncts.size() == 1 ? conjuncts.get(0) : conjunctions.get(conjuncts);
    if (index == null) {
      List<Integer> copy = List.copyOf(conjuncts);
      index = add(new Entry("and", null, copy));
      conjunctions.put(copy, index);
    }
    return index;
  }

  private Entry entryFor(Term term) {
    if (term.is(Operator.NOT) && term.operand(0).is(Operator.AND)) {
      List<Term> disjuncts = new ArrayList<>();
      for (Term denied : term.operand(0).operands()) {
        disjuncts.add(terms.not(denied));
      }
      return new Entry("or", null, indicesOf(disjuncts));
    }
    if (term instanceof Variable variable && variable.role() == Role.INPUT) {
      inputs.add(variable);
    }
    if (term.is(Operator.APPLY)) {
      functions.putIfAbsent(functionOf(term), term);
      return new Entry(operatorOf(term), term, indicesOf(argumentsOf(term)));
    }
    return new Entry(operatorOf(term), term, indicesOf(term.operands()));
  }

  private static String functionOf(Term call) {
    return ((Variable) call.operand(0)).name();
  }

  static List<Term> argumentsOf(Term call) {
    return call.operands().subList(1, call.operands().size());
  }

  private List<Integer> indicesOf(List<Term> operands) {
    List<Integer> result = new ArrayList<>(operands.size());
    for (Term operand : operands) {
      result.add(indexOf(operand));
    }
    return result;
  }

  private int add(Entry entry) {
    entries.add(entry);
    return entries.size() - 1;
  }

  private static String operatorOf(Term term) {
    if (term instanceof Application application) {
      return application.operator().symbol();
    }
    if (!(term instanceof Variable variable)) {
      return term.width() == Term.BOOLEAN ? String.valueOf(term.isTrue()) : "const";
    }
    return switch (variable.role()) {
      case INPUT -> "input";
      case LEFT -> "left";
      case RIGHT -> "right";
      case WINDOW -> "window";
      case CHOSEN -> "chosen";
      case LEFT_BUFFER -> "leftBuffer";
      case RIGHT_BUFFER -> "rightBuffer";
      case LEFT_ACCEPTED -> "leftAccepted";
      case RIGHT_ACCEPTED -> "rightAccepted";
      case BOUND -> "bound";
      case FRESH, FUNCTION ->
          throw new IllegalStateException(variable + " has no place in a certificate");
    };
  }

  void write(JsonGenerator json) throws IOException {
    for (Entry entry : entries) {
      json.writeStartArray();
      json.writeString(entry.operator());
      if (entry.term() != null && entry.term().is(Operator.APPLY)) {
        json.writeString(functionOf(entry.term()));
      }
      for (int operand : entry.operands()) {
        json.writeNumber(operand);
      }
      if (entry.term() != null) {
        writeParameters(json, entry.operator(), entry.term());
      }
      json.writeEndArray();
    }
  }

  private static void writeParameters(JsonGenerator json, String operator, Term term)
      throws IOException {
    switch (operator) {
      case "const" -> {
        json.writeNumber(term.width());
        json.writeString(((Constant) term).value().toString(16));
      }
      case "input", "left", "right" -> json.writeString(((Variable) term).name());
      case "window", "chosen", "leftBuffer", "rightBuffer" -> json.writeNumber(term.width());
      case "bound" -> {
        json.writeString(((Variable) term).name());
        json.writeNumber(term.width());
      }
      case "extract" -> {
        json.writeNumber(Slice.of(term).end() - 1);
        json.writeNumber(Slice.of(term).low());
      }
      case "sign_extend" -> json.writeNumber(term.width() - term.operand(0).width());
      default -> {}
    }
  }
}
