package octopus.gen.trusted.translate.lower;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.target.Semantics;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.read.syntax.Expression;
import octopus.gen.trusted.read.syntax.Program;
import octopus.gen.trusted.translate.block.Memory;
import octopus.gen.trusted.translate.operation.Conversions;
import octopus.gen.trusted.translate.port.InputPairing;
import octopus.gen.trusted.translate.port.SharedInputs;
import octopus.gen.trusted.translate.statement.Interpreter;
import octopus.gen.trusted.translate.type.Codes;
import octopus.gen.trusted.translate.type.Type;
import octopus.gen.trusted.translate.value.LexicalScope;
import octopus.gen.trusted.translate.value.Value;

/**
 * Translates P4 expressions about two parsers, in which {@code left} and {@code right} are they.
 */
public final class Formulas {
  /** A name that is not a member of something. */
  private static final Pattern NAME = Pattern.compile("(?<![\\w])(?<![\\w\\])]\\.)[A-Za-z_]\\w*");

  private final Terms terms;
  private final Lowered left;
  private final Lowered right;

  public Formulas(Terms terms, Lowered left, Lowered right) {
    this.terms = terms;
    this.left = left;
    this.right = right;
  }

  /** A condition on the parameters as the parsers are given them. */
  public Term ofInputs(Expression expression, String text) {
    return translate(
        text, expression.position(), names -> translate(expression, true, Map.of(), names));
  }

  /**
   * A condition on the parameters as the parsers leave them, and on whether they accepted.
   *
   * @param flags further Booleans, by the names that the expression has for them
   */
  public Term ofOutcome(Expression expression, String text, Map<String, Term> flags) {
    return translate(
        text, expression.position(), names -> translate(expression, false, flags, names));
  }

  /**
   * Any other name is one of either program's. Where both have it, it must not matter whose. If
   * only one program's names make sense, that may be for a member which the other's enum lacks, but
   * not for a constant or a function, which could then stand for either.
   */
  private Term translate(String text, Position position, Function<Program, Term> translation) {
    Set<String> words =
        NAME.matcher(text).results().map(MatchResult::group).collect(Collectors.toSet());
    Set<Term> meanings = new HashSet<>();
    List<Refusal> refusals = new ArrayList<>();
    for (Program names :
        List.of(merged(left.program(), right.program()), merged(right.program(), left.program()))) {
      try {
        meanings.add(translation.apply(names));
      } catch (Refusal e) {
        refusals.add(e);
      }
    }
    if (meanings.isEmpty()) {
      throw refusals.get(0);
    }
    words.retainAll(valueNames(left.program()));
    words.retainAll(valueNames(right.program()));
    if (meanings.size() > 1 || !(refusals.isEmpty() || words.isEmpty())) {
      throw new Refusal(
          position,
          "this uses a name that means different things in the two programs",
          "write the value in its place");
    }
    return meanings.iterator().next();
  }

  private static Set<String> valueNames(Program program) {
    return program.declarations().stream()
        .filter(it -> it instanceof Declaration.Constant || it instanceof Declaration.Function)
        .map(Declaration::name)
        .collect(Collectors.toSet());
  }

  private static Program merged(Program first, Program second) {
    List<Declaration> declarations = new ArrayList<>(first.declarations());
    Set<String> names = new HashSet<>();
    for (Declaration declaration : declarations) {
      names.add(declaration.name());
    }
    for (Declaration declaration : second.declarations()) {
      if (declaration instanceof Declaration.Errors || !names.contains(declaration.name())) {
        declarations.add(declaration);
      }
    }
    return new Program(first.position(), declarations);
  }

  private Term translate(
      Expression expression, boolean initial, Map<String, Term> flags, Program names) {
    Position position = expression.position();
    Memory memory = new Memory(terms, Side.LEFT, position);
    SharedInputs inputs = new SharedInputs(terms, "", InputPairing.NONE);
    Interpreter interpreter =
        new Interpreter(names, memory, Semantics.PORTABLE, new Codes(names.position()), inputs);
    Conversions conversions = interpreter.conversions();
    LexicalScope scope = new LexicalScope("");
    scope.declare("left", position, side(left, initial, conversions));
    scope.declare("right", position, side(right, initial, conversions));
    flags.forEach((name, flag) -> scope.declare(name, position, conversions.bool(flag)));
    Term formula =
        memory.withoutEffects(
            position,
            "a claim",
            () -> conversions.condition(interpreter.value(expression, scope), position));
    if (interpreter.externs().anyCalled()) {
      throw Refusal.unsupported(position, "a claim that calls an extern");
    }
    for (Variable variable : terms.variables(formula)) {
      if (variable.role() == Role.FRESH) {
        throw Refusal.unsupported(position, "a claim about a value that P4 leaves undefined");
      }
    }
    return formula;
  }

  private Value side(Lowered parser, boolean initial, Conversions conversions) {
    Automaton automaton = parser.automaton();
    Map<String, Value> members = new LinkedHashMap<>(parser.values(initial));
    if (!initial) {
      Term accepted = automaton.side().accepted(terms);
      Term error = terms.ite(accepted, Codes.term(terms, "NoError"), parser.error());
      members.putIfAbsent("accepted", conversions.bool(accepted));
      members.putIfAbsent("parser_error", conversions.scalar(Type.Simple.ERROR, error));
    }
    return new Value.Members(automaton.side().toString(), members);
  }
}
