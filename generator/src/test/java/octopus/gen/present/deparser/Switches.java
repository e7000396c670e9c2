package octopus.gen.present.deparser;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Collectors;
import octopus.gen.app.compare.Asked;
import octopus.gen.app.compare.Comparison;
import octopus.gen.present.changes.Listing;
import octopus.gen.search.solver.Solver;
import octopus.gen.trusted.compare.Loaded;
import octopus.gen.trusted.compare.Pairing;
import octopus.gen.trusted.compare.Part;
import octopus.gen.trusted.compare.TranslatedPair;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.read.source.MemoryTree;
import octopus.gen.trusted.translate.claim.Rule;

/** Small programs with a parser and a deparser, and the lists that are made of them. */
final class Switches {
  static final String ALL =
      "p.emit(h.a); p.emit(h.s); p.emit(h.b); p.emit(h.c); p.emit(h.v); p.emit(h.u);";

  private static final String TYPES =
      """
      header A { bit<8> x; bit<8> y; }
      header B { bit<8> z; }
      header V { varbit<2040> data; }
      header_union U { A a; B b; }
      struct H { A a; B[3] s; B b; B c; V v; U u; }
      struct M { bit<8> n; }
      """;

  private Switches() {}

  /** A program whose architecture gives the deparser the metadata too. */
  static String program(String states, String deparser) {
    return "#include <core.p4>\n"
        + TYPES
        + """
        parser P(packet_in p, out H h, inout M m) { %s }
        // controls
        control D(packet_out p, inout H h, in M m) { %s }
        parser Front(packet_in p, out H h, inout M m);
        control Back(packet_out p, inout H h, in M m);
        package Chip(Front front, Back back);
        Chip(P(), D()) main;
        """
            .formatted(
                states, deparser.contains("apply {") ? deparser : "apply { " + deparser + " }");
  }

  static String emitting(String deparser) {
    return program("state start { transition accept; }", deparser)
        .replace("varbit<2040>", "varbit<6>");
  }

  /** A Tofino program with one header type, H, whose egress is empty. */
  static String tofino(String fields, String start, String deparser) {
    return """
        #include <tna.p4>
        header H { %s }
        struct S { H a; H b; }
        struct M {}
        parser P(packet_in p, out S h, out M m, out ingress_intrinsic_metadata_t i) {
          state start { %s transition accept; }
        }
        control D(packet_out p, inout S h, in M m) { %s }
        parser Q(packet_in p, out S h, out M m, out egress_intrinsic_metadata_t e) {
          state start { p.extract(e); transition accept; }
        }
        control E(packet_out p, inout S h, in M m) { apply {} }
        control C(inout S h, inout M m) { apply {} }
        Switch(Pipeline(P(), C(), D(), Q(), C(), E())) main;
        """
        .formatted(fields, start, deparser);
  }

  static Loaded loaded(String text) {
    return Asked.loaded(new MemoryTree().with("p", text), Path.of("p"), null, null);
  }

  static TranslatedPair roundTrip(String program, String... options) {
    return Comparison.translate(
            Pairing.roundTrips(loaded(program), Asked.question(options)), new Progress())
        .get(0);
  }

  static Pairing deparsers(String left, String right, String... options) {
    return Pairing.of(loaded(left), loaded(right), Asked.question(options)).about(Part.DEPARSERS);
  }

  static Listing findings(String program, String... options) {
    TranslatedPair pair = roundTrip(program, options);
    try (Solver solver = new Solver(pair.problem().terms(), new Progress())) {
      return RoundTripFindings.list(pair, solver, new Progress());
    }
  }

  static Listing changes(String left, String right, String... options) {
    TranslatedPair pair =
        Comparison.translate(deparsers(left, right, options), new Progress()).get(0);
    try (Solver solver = new Solver(pair.problem().terms(), new Progress())) {
      return DeparserChanges.list(pair, solver, new Progress());
    }
  }

  /** The rules of a complete list that were not given, one a line. */
  static String rules(Listing listing) {
    assertThat(listing.shortfall()).isNull();
    assertThat(listing.proof()).isNotNull();
    return listing.changes().stream()
        .filter(change -> !change.allowed())
        .flatMap(change -> change.rules().stream())
        .map(Rule::text)
        .sorted()
        .collect(Collectors.joining("\n"));
  }
}
