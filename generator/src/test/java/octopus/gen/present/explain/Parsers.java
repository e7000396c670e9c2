package octopus.gen.present.explain;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import octopus.gen.app.compare.Asked;
import octopus.gen.app.compare.Comparison;
import octopus.gen.app.compare.Result;
import octopus.gen.present.source.SourceEdits;
import octopus.gen.trusted.compare.Loaded;
import octopus.gen.trusted.compare.Pairing;
import octopus.gen.trusted.compare.TranslatedPair;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.target.Semantics;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.read.source.FileTree;
import octopus.gen.trusted.translate.claim.Question;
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
  public record Compared(TranslatedPair translated, @Nullable Differences found) {
    public Problem problem() {
      return translated.unabridged();
    }

    public SourceEdits sources() {
      return SourceEdits.of(translated);
    }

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
    return loaded(source).lowered(terms, Side.LEFT, "P", Semantics.PORTABLE).automaton();
  }

  /** Compares two parsers; the options are names and values in turn, as on the command line. */
  public static Compared compare(Source left, Source right, String... options) {
    List<Claim.Option> asked = new ArrayList<>(Asked.options("--compare", "acceptance"));
    int limit = 1;
    for (Claim.Option option : Asked.options(options)) {
      if (option.name().equals("differences")) {
        limit = Integer.parseInt(option.value());
      } else {
        asked.add(option);
      }
    }
    Pairing pairing = Pairing.of(loaded(left), loaded(right), Question.of(asked, null));
    Result result = new Comparison(limit, null).decide(pairing, new Progress()).only();
    return new Compared(result.translated(), result.differences());
  }

  public static Compared compare(String left, String right, String... options) {
    return compare(left(left), right(right), options);
  }

  private static Loaded loaded(Source source) {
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
    return Asked.loaded(tree, main, null, null);
  }
}
