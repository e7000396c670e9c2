package octopus.gen.trusted.compare;

import java.util.List;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.target.Semantics;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.read.source.Warning;
import octopus.gen.trusted.translate.loops.LoopAdviser;
import octopus.gen.trusted.translate.loops.Unrolling;
import octopus.gen.trusted.translate.lower.Lowered;
import octopus.gen.trusted.translate.reshape.LongSelects;
import octopus.gen.trusted.translate.reshape.LongStacks;

/** One parser by itself, as the automaton that a certificate about it would hold. */
public record TranslatedParser(Terms terms, Automaton automaton, List<Warning> warnings) {
  /**
   * Translates the parser that is named, or the only one, or throws a refusal.
   *
   * @param asked with no target
   */
  public static TranslatedParser of(
      Loaded program, Semantics asked, LoopAdviser adviser, Progress progress) {
    Terms terms = new Terms();
    Semantics semantics = asked.builtFor(program.target());
    Lowered parser =
        program.lowered(terms, Side.LEFT, program.parser(semantics.fromWire()), semantics);
    return new TranslatedParser(
        terms,
        finished(terms, parser.automaton(), semantics, adviser, progress),
        parser.warnings());
  }

  /** The last steps for every automaton: each cycle comes to consume, and proofs to be cheap. */
  static Automaton finished(
      Terms terms,
      Automaton automaton,
      Semantics semantics,
      LoopAdviser adviser,
      Progress progress) {
    Automaton unrolled = Unrolling.of(terms, automaton, semantics, adviser);
    return LongStacks.unrolled(terms, LongSelects.sorted(unrolled), progress);
  }
}
