package octopus.gen.trusted.translate.lower;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import octopus.gen.app.compare.Asked;
import octopus.gen.app.compare.Comparison;
import octopus.gen.present.packet.Outcome;
import octopus.gen.present.packet.Sample;
import octopus.gen.search.loops.LoopAnalysis;
import octopus.gen.trusted.compare.Loaded;
import octopus.gen.trusted.compare.Pairing;
import octopus.gen.trusted.compare.TranslatedPair;
import octopus.gen.trusted.compare.TranslatedParser;
import octopus.gen.trusted.compare.Verdict;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Packet;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.target.Semantics;
import octopus.gen.trusted.model.target.Target;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.read.source.MemoryTree;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.source.Warning;
import octopus.gen.trusted.translate.claim.Level;
import octopus.gen.trusted.translate.claim.Question;
import org.jspecify.annotations.Nullable;

/** A P4 program in a test, and what its parser does. */
public record Snippet(String text, @Nullable Target target) {
  private static final String PRELUDE =
      """
      #include <core.p4>
      header B { bit<8> v; }
      header W { bit<16> v; }
      header_union U { B b; W w; }
      struct Headers { B a; B b; W w; B[3] s; U u; }
      struct Meta { bit<8> x; bit<8> y; bit<32> n; bool f; }
      """;

  public Snippet(String text) {
    this(text, null);
  }

  public Snippet builtFor(Target given) {
    return new Snippet(text, given);
  }

  /** A whole program, after core.p4. */
  public static Snippet program(String text) {
    return new Snippet("#include <core.p4>\n" + text);
  }

  /** A parser {@code P} over {@code pkt}, {@code hdr} and {@code meta}, after some declarations. */
  public static Snippet parser(String declarations, String body) {
    return new Snippet(
        PRELUDE
            + declarations
            + "\nparser P(packet_in pkt, out Headers hdr, inout Meta meta) {\n"
            + body
            + "\n}\nparser Slot(packet_in pkt, out Headers hdr, inout Meta meta);"
            + "\npackage Top(Slot p);\nTop(P()) main;\n");
  }

  public static Snippet parser(String body) {
    return parser("", body);
  }

  /** The same, with one state that runs some statements and accepts. */
  public static Snippet statements(String declarations, String statements) {
    return parser(declarations, "state start {\n" + statements + "\ntransition accept; }");
  }

  public static Snippet statements(String statements) {
    return statements("", statements);
  }

  private Loaded loaded(@Nullable String parser) {
    return Asked.loaded(new MemoryTree().with("test.p4", text), Path.of("test.p4"), parser, target);
  }

  /** What {@code run} would execute. */
  public TranslatedParser translated(@Nullable String parser, boolean zero) {
    return onLargeStack(
        () ->
            TranslatedParser.of(
                loaded(parser),
                Semantics.portable(zero),
                LoopAnalysis.adviser(new Progress()),
                new Progress()));
  }

  /** The parser before its loops are unrolled, with its ports. */
  public Lowered lowered(Terms terms, Side side, @Nullable String parser, boolean zero) {
    return onLargeStack(
        () -> {
          Loaded program = loaded(parser);
          return program.lowered(
              terms, side, program.parser(false), Semantics.portable(zero).builtFor(target));
        });
  }

  private static <T> T onLargeStack(Callable<T> work) {
    FutureTask<T> task = new FutureTask<>(work);
    new Thread(null, task, "lower", 1L << 28).start();
    try {
      return task.get();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException thrown ? thrown : new IllegalStateException(e);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  public Automaton automaton() {
    return lowered(new Terms(), Side.LEFT, null, false).automaton();
  }

  /** Why it is refused. */
  public Refusal refusal() {
    Refusal refusal = catchThrowableOfType(Refusal.class, this::automaton);
    assertThat(refusal).as("a refusal").isNotNull();
    return refusal;
  }

  public Result run(String hex) {
    return run(hex, Map.of());
  }

  /** Runs the parser on a packet, with inputs by their paths. */
  public Result run(String hex, Map<String, ? extends Number> inputs) {
    TranslatedParser parser = translated(null, false);
    Map<String, BigInteger> given = new HashMap<>();
    inputs.forEach((path, number) -> given.put(path, new BigInteger(number.toString())));
    Packet packet = Packet.of(HexFormat.of().parseHex(hex.replace(" ", "")));
    Sample sample = new Sample(Position.of("test"), packet, given);
    return new Result(Outcome.of(parser.terms(), parser.automaton(), sample).summary());
  }

  /** What a run came to. */
  public record Result(Outcome.Summary summary) {
    /** Such as {@code accept 16}, with the bits consumed, or {@code reject NoMatch}. */
    public String ending() {
      return summary.accepted() ? "accept " + summary.consumed() : "reject " + summary.error();
    }

    /** The valid headers, separated by spaces. */
    public String valid() {
      return String.join(" ", summary.valid());
    }

    /** A field in hexadecimal, or {@code undefined}. */
    public String value(String path) {
      return summary.values().getOrDefault(path, "undefined");
    }
  }

  /** The question whether this parser, on the left, and another meet a claim. */
  public Problem against(Snippet other, Question question) {
    return against(other, question, new ArrayList<>());
  }

  public Problem against(Snippet other, Question question, List<Warning> warnings) {
    TranslatedPair pair =
        onLargeStack(() -> Asked.translated(loaded(null), other.loaded(null), question));
    warnings.addAll(pair.warnings());
    return pair.problem();
  }

  public boolean meets(Snippet other, Question question) {
    return onLargeStack(
        () -> {
          Pairing pairing = Pairing.of(loaded(null), other.loaded(null), question);
          return Comparison.PLAIN.decide(pairing, new Progress()).verdict() != Verdict.DIFFERENT;
        });
  }

  public boolean agreesWith(Snippet other, Level level) {
    return meets(other, Question.of(level));
  }
}
