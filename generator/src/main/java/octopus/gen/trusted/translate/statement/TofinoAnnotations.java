package octopus.gen.trusted.translate.statement;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import octopus.gen.trusted.model.target.Behaviour;
import octopus.gen.trusted.model.target.Behaviours;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Substitution;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.syntax.Annotation;
import octopus.gen.trusted.read.syntax.ParserState;
import octopus.gen.trusted.translate.block.Block;
import octopus.gen.trusted.translate.block.ControlFlow;
import octopus.gen.trusted.translate.block.Memory;
import octopus.gen.trusted.translate.block.Omissions;
import octopus.gen.trusted.translate.block.PacketCursor;
import octopus.gen.trusted.translate.block.StateFact;
import org.jspecify.annotations.Nullable;

/**
 * What the annotations on one parser's states make Tofino's compiler do. For any other target they
 * mean nothing.
 */
final class TofinoAnnotations {
  private final Terms terms;
  private final Memory memory;
  private final ControlFlow flow;
  private final PacketCursor cursor;
  private final Omissions omissions;
  private final boolean tofino;

  /** For each state with a {@code max_loop_depth}, how often it has been entered. */
  private final Map<String, Variable> rounds = new HashMap<>();

  /** The parser is about to start. */
  TofinoAnnotations(
      Memory memory,
      ControlFlow flow,
      PacketCursor cursor,
      Omissions omissions,
      Behaviours target,
      List<ParserState> states,
      String prefix) {
    this.terms = memory.terms();
    this.memory = memory;
    this.flow = flow;
    this.cursor = cursor;
    this.omissions = omissions;
    this.tofino = target.has(Behaviour.PARSER_ANNOTATIONS);
    for (ParserState state : tofino ? states : List.<ParserState>of()) {
      int depth = maxDepth(state);
      if (depth > 0) {
        int width = BigInteger.valueOf(depth).bitLength();
        Variable count = memory.store().named(prefix + state.name() + ".$rounds", width);
        memory.write(count, terms.constant(width, 0));
        rounds.put(state.name(), count);
      }
    }
  }

  /** Runs a state's statements, and says whether its transition is still to be taken. */
  boolean run(ParserState state, Runnable statements) {
    if (!tofino || state.annotations().isEmpty()) {
      statements.run();
      return true;
    }
    memory.block().facts.add(StateFact.Plain.ANNOTATED);
    if (state.annotations().stream().anyMatch(it -> it.name().equals("dont_unroll"))) {
      memory.block().facts.add(StateFact.Plain.DONT_UNROLL);
    }
    Variable count = rounds.get(state.name());
    if (count != null) {
      limitRounds(count, maxDepth(state));
    }
    statements.run();
    Annotation shift = forThisGress(state, "force_shift", 2);
    if (shift != null) {
      forceShift(straight(state, shift), number(state, shift, 1));
    }
    Annotation terminate = forThisGress(state, "terminate_parsing", 1);
    if (terminate != null) {
      straight(state, terminate);
      accept("Tofino ends the parse here, for @terminate_parsing");
    }
    return terminate == null;
  }

  /** If it unrolls the loop, the compiler makes so many copies of the state, and no more. */
  private void limitRounds(Variable count, int depth) {
    flow.settle();
    memory.block().facts.add(StateFact.Plain.LIMITS_DEPTH);
    Block exhausted = flow.successor();
    Block again = flow.successor();
    flow.branch(terms.equal(memory.read(count), terms.constant(count.width(), depth)), exhausted);
    flow.jump(again);
    flow.resume(exhausted);
    accept("Tofino ends the parse with no error at this state's @max_loop_depth");
    flow.resume(again);
    Term one = terms.constant(count.width(), 1);
    memory.write(count, terms.binary(Operator.BVADD, memory.read(count), one));
  }

  /** Also from a sub-parser, which the compiler has inlined by then. */
  private void accept(String sentence) {
    memory.departs(sentence);
    flow.copyOut();
    flow.jump(flow.accept);
  }

  /** The state's reads all become lookaheads, and then it consumes the given bits. */
  private void forceShift(List<Block> lastFirst, int bits) {
    flow.completeWith(
        all -> {
          int passed = 0;
          for (int i = lastFirst.size() - 1; i >= 0; i--) {
            passed += lookAhead(lastFirst.get(i), passed);
          }
        });
    if (bits > 0) {
      cursor.take(bits, bits, "force_shift");
      // A block that was still blank now makes this read, which is no lookahead.
      lastFirst.remove(memory.block());
    }
    memory.departs("Tofino moves on by " + bits + " bits here, for @force_shift");
  }

  /** Gives the number of bits that the block consumed. */
  private int lookAhead(Block block, int passed) {
    int consumed = block.consumes;
    if (block.needs > 0) {
      Term own = terms.extract(terms.window(passed + block.needs), block.needs - 1, 0);
      block.substituteInWrites(new Substitution(terms, Map.of(terms.window(block.needs), own)));
      block.writes.remove(memory.store().offset);
      block.needs += passed;
      block.consumes = 0;
    }
    return consumed;
  }

  /** The compiler would cut any other state in pieces, and annotate only one of them. */
  private List<Block> straight(ParserState state, Annotation annotation) {
    List<Block> blocks = memory.block().straightFromEntry();
    if (blocks == null) {
      throw Refusal.unsupported(
          state.position(),
          "@" + annotation.name() + " on a state with a branch, a sub-parser or a computed length");
    }
    return blocks;
  }

  private @Nullable Annotation forThisGress(ParserState state, String name, int arguments) {
    Annotation found = null;
    for (Annotation annotation : state.annotations()) {
      if (!annotation.name().equals(name)) {
        continue;
      }
      List<String> words = annotation.words();
      if (words.size() != arguments || !List.of("ingress", "egress").contains(words.get(0))) {
        throw new Refusal(
            state.position(),
            "the arguments of @" + name + " are not understood",
            "write @" + name + "(\"ingress\"" + ", 64".repeat(arguments - 1) + "), or \"egress\"");
      }
      if (omissions.obeys(name, words.get(0).equals("egress"))) {
        found = annotation;
      }
    }
    return found;
  }

  /** Zero if the state has none. */
  private static int maxDepth(ParserState state) {
    int depth = 0;
    for (Annotation annotation : state.annotations()) {
      if (annotation.name().equals("max_loop_depth")) {
        depth = number(state, annotation, 0);
      }
    }
    return depth;
  }

  private static int number(ParserState state, Annotation annotation, int index) {
    List<String> words = annotation.words();
    String word = words.size() == index + 1 ? words.get(index) : "";
    if (word.matches("\\d{1,6}|0[xX]\\p{XDigit}{1,5}")) {
      boolean hex = word.matches("0[xX].*");
      return Integer.parseInt(hex ? word.substring(2) : word, hex ? 16 : 10);
    }
    throw new Refusal(
        state.position(),
        "the number in @" + annotation.name() + " is not understood",
        "write it as a plain number, below a million");
  }
}
