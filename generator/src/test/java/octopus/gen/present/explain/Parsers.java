package octopus.gen.present.explain;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import octopus.gen.present.wire.Sendable;
import octopus.gen.search.Search;
import octopus.gen.search.solver.Solver;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.target.Semantics;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.read.p4.Reader;
import octopus.gen.trusted.read.source.FileTree;
import octopus.gen.trusted.translate.claim.ClaimOptions;
import octopus.gen.trusted.translate.claim.Claims;
import octopus.gen.trusted.translate.claim.Level;
import octopus.gen.trusted.translate.lower.Lowered;
import org.jspecify.annotations.Nullable;

/** Makes automata and differences from the states of a parser. Line 1 is the first of those. */
public final class Parsers {
  private static final String DECLARATIONS =
      """
      #include <core.p4>
      header byte_t { bit<8> v; }
      header pair_t { bit<8> a; bit<8> b; }
      header nibble_t { bit<4> v; }
      header option_t { bit<8> kind; varbit<32> data; }
      %s
      struct headers_t {
        byte_t x; byte_t y; byte_t z; pair_t p; nibble_t n; option_t o; byte_t[3] s; %s
      }
      enum kind_t { LAN, WAN }
      struct meta_t { bit<8> m; bit<8> port; bool flag; kind_t kind; %s }
      parser P(packet_in pkt, out headers_t hdr, inout meta_t meta) {
      """;

  private static final String PACKAGE =
      """
      }
      parser Any(packet_in pkt, out headers_t hdr, inout meta_t meta);
      package Top(Any p);
      Top(P()) main;
      """;

  /**
   * A parser's file name, the types, headers and metadata that it adds to the usual, and its
   * states.
   */
  public record Source(String file, String types, String headers, String metadata, String states) {
    public Source(String file, String headers, String states) {
      this(file, "", headers, "", states);
    }
  }

  /** A problem, with its differences if it has any. */
  public record Compared(Problem problem, @Nullable Differences found) {
    public Differences differences() {
      return requireNonNull(found, "the claim holds");
    }

    public Explanation first() {
      return differences().list().get(0);
    }
  }

  private Parsers() {}

  public static Source left(String states) {
    return new Source("left.p4", "", states);
  }

  public static Source right(String states) {
    return new Source("right.p4", "", states);
  }

  /** The automaton as it is lowered, with any cycles that consume nothing. */
  public static Automaton automaton(Terms terms, String states) {
    return automaton(terms, left(states));
  }

  public static Automaton automaton(Terms terms, Source source) {
    return lowered(terms, Side.LEFT, source).automaton();
  }

  /** Compares two parsers; the options are names and values in turn, as on the command line. */
  public static Compared compare(Source left, Source right, String... options) {
    Terms terms = new Terms();
    ClaimOptions claim =
        new ClaimOptions(
            Level.of(values("--compare", options).stream().findFirst().orElse("acceptance")),
            values("--map", options),
            List.of(),
            formulas("--require", options),
            formulas("--except", options),
            formulas("--assume", options),
            false);
    int limit = Integer.parseInt(values("--differences", options).stream().findFirst().orElse("1"));
    Lowered l = lowered(terms, Side.LEFT, left);
    Lowered r = lowered(terms, Side.RIGHT, right);
    Restatement restatement =
        more -> {
          ClaimOptions all = Suggestion.addedTo(claim, more);
          Lowered aligned = Claims.aligned(terms, all, l, r);
          return new Problem(
              terms, l.automaton(), aligned.automaton(), Claims.of(terms, all, l, aligned));
        };
    return compare(restatement.with(List.of()), restatement, limit);
  }

  public static Compared compare(Problem problem, Restatement restatement, int limit) {
    Progress progress = new Progress();
    try (Solver solver = new Solver(problem.terms(), progress)) {
      Search search = new Search(problem, solver, progress);
      if (!(search.decide() instanceof Evidence.Counterexample plain)) {
        return new Compared(problem, null);
      }
      Inquiry inquiry = new Inquiry(problem, search, restatement, solver, progress);
      return new Compared(
          problem, Differences.of(inquiry, Sendable.of(problem, plain, it -> true), limit));
    }
  }

  public static Compared compare(String left, String right, String... options) {
    return compare(left(left), right(right), options);
  }

  private static List<String> values(String option, String... options) {
    List<String> values = new ArrayList<>();
    for (int i = 0; i < options.length; i += 2) {
      if (options[i].equals(option)) {
        values.add(options[i + 1]);
      }
    }
    return values;
  }

  private static List<ClaimOptions.Formula> formulas(String option, String... options) {
    return values(option, options).stream()
        .map(it -> new ClaimOptions.Formula(option, it))
        .toList();
  }

  private static Lowered lowered(Terms terms, Side side, Source source) {
    String head = DECLARATIONS.formatted(source.types, source.headers, source.metadata);
    Path main = Path.of("/", "main.p4");
    FileTree tree =
        new FileTree() {
          @Override
          public boolean has(Path path) {
            return path.endsWith("main.p4") || path.endsWith("states.p4");
          }

          @Override
          public byte[] read(Path path) {
            // The states are the included file, so that they begin on line 1.
            return (path.endsWith("states.p4")
                    ? source.states
                    : head + "#include \"states.p4\"\n" + PACKAGE)
                .getBytes(UTF_8);
          }

          @Override
          public String name(Path path) {
            return path.endsWith("states.p4") ? source.file : "main.p4";
          }
        };
    return Lowered.of(
        terms,
        side,
        Reader.program(tree, main, List.of(), List.of()).program(),
        null,
        Semantics.portable(false));
  }
}
