package octopus.gen.trusted.read.bmv2;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import octopus.gen.trusted.read.syntax.Argument;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.read.syntax.Expression;
import octopus.gen.trusted.read.syntax.Parameter;
import octopus.gen.trusted.read.syntax.Parameter.Direction;
import octopus.gen.trusted.read.syntax.Signature;
import octopus.gen.trusted.read.syntax.TypeReference;
import org.jspecify.annotations.Nullable;

/** The declarations around the parsers: the core library, and a {@code main} for their switch. */
final class Architecture {
  static final String STANDARD = "standard_metadata";
  static final String LOG = "log_msg";
  static final String CHECKSUM = "InternetChecksum";

  /** The names that are declared here, or that parsers take for granted. */
  static final String[] NAMES = {
    "error",
    "verify",
    LOG,
    CHECKSUM,
    "packet_in",
    "packet_out",
    "main",
    "Parser",
    "Switch",
    "Pipeline",
    "H",
    "M"
  };

  private static final String INGRESS = "ingress_parser";
  private static final String EGRESS = "egress_parser";

  private Architecture() {}

  /** The metadata that the switch gives to a parser, which it knows by name. */
  static String metadataOf(String parser) {
    return switch (parser) {
      case INGRESS, EGRESS -> "psa_" + parser + "_input_metadata";
      case "main_parser" -> "pna_main_parser_input_metadata";
      default -> STANDARD;
    };
  }

  /** Whether metadata belongs to a block of PSA or PNA. */
  static boolean isOwn(String metadata) {
    return (metadata.startsWith("psa_") || metadata.startsWith("pna_"))
        && metadata.endsWith("put_metadata")
        && !metadata.endsWith("_parser_input_metadata");
  }

  /** {@code psa_switch} does not clear the metadata between ingress and egress. */
  static boolean inheritsMetadata(String parser) {
    return parser.equals(EGRESS);
  }

  static List<Declaration> core(TreeMaker p4) {
    TypeReference nothing = p4.type(TypeReference.Keyword.VOID);
    TypeReference any = generic(p4, "T");
    Parameter header = p4.parameter(Direction.OUT, any, "hdr");
    Parameter length = p4.parameter(Direction.IN, p4.bitsType(32, false), "sizeInBits");
    List<Signature> methods =
        List.of(
            signature(p4, any, "lookahead", List.of("T")),
            signature(p4, nothing, "advance", List.of(), length),
            signature(p4, nothing, "extract", List.of("T"), header),
            signature(p4, nothing, "extract", List.of("T"), header, length));
    Signature emit =
        signature(p4, nothing, "emit", List.of("T"), p4.parameter(Direction.IN, any, "hdr"));
    Parameter check = p4.parameter(Direction.IN, p4.type(TypeReference.Keyword.BOOL), "check");
    Parameter error = p4.parameter(Direction.IN, p4.type(TypeReference.Keyword.ERROR), "toSignal");
    return List.of(
        new Declaration.Extern(p4.position, "packet_in", List.of(), methods),
        new Declaration.Extern(p4.position, "packet_out", List.of(), List.of(emit)),
        checksum(p4, nothing),
        new Declaration.Function(signature(p4, nothing, "verify", List.of(), check, error), null),
        new Declaration.Function(signature(p4, nothing, LOG, List.of()), null));
  }

  private static Declaration checksum(TreeMaker p4, TypeReference nothing) {
    TypeReference word = p4.bitsType(16, false);
    Parameter data = p4.parameter(Direction.IN, generic(p4, "T"), "data");
    List<Signature> methods =
        List.of(
            signature(p4, null, CHECKSUM, List.of()),
            signature(p4, nothing, "clear", List.of()),
            signature(p4, nothing, "add", List.of("T"), data),
            signature(p4, nothing, "subtract", List.of("T"), data),
            signature(p4, word, "get", List.of()),
            signature(p4, word, "get_state", List.of()),
            signature(
                p4, nothing, "set_state", List.of(), p4.parameter(Direction.IN, word, "state")));
    return new Declaration.Extern(p4.position, CHECKSUM, List.of(), methods);
  }

  private static Signature signature(
      TreeMaker p4,
      @Nullable TypeReference result,
      String name,
      List<String> types,
      Parameter... parameters) {
    return new Signature(p4.position, List.of(), result, name, types, List.of(parameters));
  }

  private static TypeReference generic(TreeMaker p4, String name) {
    return new TypeReference.Named(p4.position, name, false, List.of());
  }

  /**
   * Gives each parser the place that it has in the source's {@code main}, and its deparser the
   * next.
   *
   * @param deparsers by their parsers' names
   */
  static List<Declaration> main(TreeMaker p4, List<String> parsers, Map<String, String> deparsers) {
    List<Parameter> signature =
        List.of(
            p4.parameter(Direction.NONE, p4.type("packet_in"), TreeMaker.PACKET),
            p4.parameter(Direction.OUT, generic(p4, "H"), "hdr"),
            p4.parameter(Direction.INOUT, generic(p4, "M"), "meta"),
            p4.parameter(Direction.INOUT, p4.type(TypeReference.Keyword.DONT_CARE), STANDARD));
    List<Argument> arguments = new ArrayList<>();
    List<Parameter> slots = new ArrayList<>();
    // PSA has its replication engine between its two pipelines.
    boolean psa = parsers.size() == 2 && parsers.contains(INGRESS) && parsers.contains(EGRESS);
    for (String parser : psa ? List.of(INGRESS, "", EGRESS) : parsers) {
      List<Expression> made = new ArrayList<>();
      made.add(parser.isEmpty() ? p4.integer(0) : p4.call(p4.name(parser)));
      if (deparsers.containsKey(parser)) {
        made.add(p4.call(p4.name(deparsers.get(parser))));
      }
      if (psa && !parser.isEmpty()) {
        made = List.of(p4.call(p4.name("Pipeline"), made.toArray(new Expression[0])));
      }
      TypeReference type =
          parser.isEmpty()
              ? p4.type(TypeReference.Keyword.INTEGER)
              : p4.type(psa ? "Pipeline" : "Parser");
      slots.add(slot(p4, type, arguments.size()));
      if (made.size() > 1) {
        slots.add(slot(p4, p4.type(TypeReference.Keyword.DONT_CARE), slots.size()));
      }
      made.forEach(block -> arguments.add(new Argument(null, block)));
    }
    return List.of(
        new Declaration.Prototype(
            p4.position, Declaration.Prototype.Kind.PARSER, "Parser", List.of("H", "M"), signature),
        box(p4, "Pipeline", List.of(slot(p4, p4.type("Parser"), 0))),
        box(p4, "Switch", slots),
        new Declaration.Instantiation(
            p4.position, List.of(), p4.type("Switch"), arguments, "main", false));
  }

  private static Parameter slot(TreeMaker p4, TypeReference type, int index) {
    return p4.parameter(Direction.NONE, type, "p" + index);
  }

  private static Declaration box(TreeMaker p4, String name, List<Parameter> slots) {
    return new Declaration.Prototype(
        p4.position, Declaration.Prototype.Kind.PACKAGE, name, List.of(), slots);
  }
}
