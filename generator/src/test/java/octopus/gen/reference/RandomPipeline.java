package octopus.gen.reference;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import octopus.gen.reference.RandomCalls.Head;
import octopus.gen.reference.RandomPaths.Reference;
import octopus.gen.reference.Site.Access;
import octopus.gen.reference.Site.Effects;
import octopus.gen.reference.Site.Name;
import octopus.gen.reference.Site.Routine;
import octopus.gen.reference.Type.Kind;

/** A random parser and deparser of the Portable Switch Architecture. */
final class RandomPipeline {
  private static final String PIPELINE =
      """
      struct None {}
      parser P(packet_in pk, out Headers hdr, inout Meta meta, \
      in psa_ingress_parser_input_metadata_t istd, in None again, in None around) {
      %s
      }
      control I(inout Headers hdr, inout Meta meta, in psa_ingress_input_metadata_t istd, \
      inout psa_ingress_output_metadata_t ostd) { apply {} }
      control D(packet_out pk, out None clone, out None resubmitted, out None normal, \
      inout Headers hdr, in Meta meta, in psa_ingress_output_metadata_t ostd) {
      %s
      }
      IngressPipeline(P(), I(), D()) main;""";

  private final Dice dice;
  private final RandomDeclarations declarations;
  private final Site top;

  /** What a control declares in order to apply each sub-control. */
  private final Map<Routine, String> subControls = new LinkedHashMap<>();

  private RandomPipeline(Dice dice) {
    this.dice = dice;
    this.declarations = new RandomDeclarations(dice, "#include <psa.p4>");
    this.top = declarations.top;
  }

  /** The parser does nothing, and the deparser anything. */
  static String withAnyDeparser(Dice dice) {
    RandomPipeline pipeline = new RandomPipeline(dice);
    for (int left = dice.between(0, 4); left > 0; left--) {
      pipeline.declarations.lines.add(pipeline.declaration());
    }
    Site site = pipeline.site("packet_out");
    return pipeline.text("state start { transition accept; }", pipeline.body(site, true));
  }

  /** The deparser emits what the parser extracts, but for a few mistakes in either. */
  static String nearlyFaithful(Dice dice) {
    RandomPipeline pipeline = new RandomPipeline(dice);
    return pipeline.text(pipeline.states(), pipeline.emits());
  }

  private String text(String parser, String deparser) {
    return String.join("\n", declarations.lines) + "\n" + PIPELINE.formatted(parser, deparser);
  }

  private Site site(String packet) {
    Site site = top.inner();
    site.packet = packet;
    site.inParser = packet.equals("packet_in");
    site.declare(
        new Name("meta", declarations.meta, site.inParser ? Access.WRITE : Access.READ, false));
    site.declare(new Name("hdr", declarations.headers, Access.WRITE, site.inParser));
    return site;
  }

  private String declaration() {
    return switch (dice.between(0, 4)) {
      case 0 -> new RandomStatements(top, 0).constant();
      case 1 -> declarations.function("packet_out");
      default -> subControl();
    };
  }

  private String subControl() {
    Site inner = top.inner();
    inner.packet = "packet_out";
    Head head = RandomCalls.head(top, inner, false);
    String name = "Sub" + subControls.size();
    Type setting = dice.oneIn(2) ? top.types.scalar() : null;
    String constructor = "";
    if (setting != null) {
      inner.declare(new Name("setting", setting, Access.READ, false));
      constructor = "(" + inner.spelling(setting) + " setting)";
    }
    String text =
        "control %s(%s)%s {\n%s\n}".formatted(name, head.text(), constructor, body(inner, false));
    boolean direct = setting == null && dice.oneIn(2);
    String instance = direct ? name : "sub" + subControls.size();
    String argument =
        setting == null
            ? ""
            : RandomExpressions.loose(
                new Site(dice, top.types).limitedTo(Effects.CONSTANT), setting, 1);
    subControls.put(
        new Routine(instance + ".apply", "packet_out", head.formals(), null, false),
        direct ? "" : "%s(%s) %s;".formatted(name, argument, instance));
    return text;
  }

  /**
   * A control's declarations and its {@code apply} block, in which the top one calls all it can.
   */
  private String body(Site site, boolean isTop) {
    List<String> lines = new ArrayList<>(subControls.values());
    lines.add("InternetChecksum() sum;");
    List<Routine> applied = new ArrayList<>(subControls.keySet());
    site.hasChecksum = true;
    if (isTop) {
      lines.add("bit<8> count = 0;");
      site.declare(new Name("count", RandomTypes.BYTE, Access.WRITE, false));
    }
    for (int left = dice.between(0, 3); left > 0; left--) {
      lines.add(
          switch (dice.between(0, 2)) {
            case 0 -> action(site, applied);
            case 1 -> new RandomStatements(site, 0).constant();
            default -> new RandomStatements(site, 0).variable();
          });
    }
    Site block = site.inner();
    block.routines.addAll(applied);
    RandomStatements maker = new RandomStatements(block, 2);
    lines.add("apply {\n" + maker.initialisations() + maker.several(1, 3));
    for (Routine routine : isTop ? block.routines : List.<Routine>of()) {
      lines.add(Objects.requireNonNullElse(maker.call(routine), ""));
    }
    lines.add(maker.several(0, 2));
    lines.add(isTop && dice.oneIn(2) ? "pk.emit(hdr);" : maker.emit());
    return String.join("\n", lines) + "\n}";
  }

  /** It has no packet among its parameters, but can emit to its control's. */
  private String action(Site site, List<Routine> applied) {
    Site inner = site.inner();
    inner.packet = "";
    Head head = RandomCalls.head(site, inner, false);
    inner.packet = site.packet;
    RandomStatements maker = new RandomStatements(inner, 1);
    String name = "act" + applied.size();
    String text =
        "action %s(%s) {\n%s\n}"
            .formatted(name, head.text(), maker.initialisations() + maker.several(1, 3));
    applied.add(new Routine(name, "", head.formals(), null, false));
    return text;
  }

  /**
   * One state for each part of the headers, which a packet may pass over or, for a stack, repeat.
   */
  private String states() {
    List<String> lines = new ArrayList<>();
    Type.Compound headers = declarations.headers;
    int count = headers.parts().size();
    for (int i = 0; i < count; i++) {
      RandomStatements maker = new RandomStatements(site("packet_in"), 1);
      Reference header = new Reference(headers.path("hdr", i), headers.part(i));
      boolean repeats = header.type().isStack() && header.type().size(false) > 0;
      while (!header.type().is(Kind.HEADER)) {
        Type.Compound whole = (Type.Compound) header.type();
        int part = dice.between(0, whole.parts().size() - 1);
        header =
            new Reference(
                whole.isStack() ? header.text() + ".next" : whole.path(header.text(), part),
                whole.part(part));
      }
      IntFunction<String> name =
          index -> index == 0 ? "start" : index >= count ? "accept" : "s" + index;
      lines.add("state " + name.apply(i) + " {");
      lines.add(maker.extract("pk.extract", header));
      lines.add(dice.oneIn(6) ? maker.several(1, 1) : "");
      lines.add("transition select(pk.lookahead<bit<2>>()) {");
      if ((repeats || dice.oneIn(12)) && header.type().size(false) > 0) {
        lines.add("1: " + name.apply(repeats ? i : dice.between(0, i)) + ";");
      }
      lines.add("2: " + name.apply(dice.between(i + 1, count)) + ";");
      lines.add("default: " + name.apply(i + 1) + ";\n}\n}");
    }
    return String.join("\n", lines);
  }

  /** No field is computed, since a round trip says nothing of one that is. */
  private String emits() {
    Site site = site("packet_out");
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < declarations.headers.parts().size(); i++) {
      String emit = "pk.emit(" + declarations.headers.path("hdr", i) + ");";
      Site pure = site.limitedTo(Effects.NONE);
      RandomStatements maker = new RandomStatements(pure, 0);
      switch (dice.between(0, 40)) {
        case 0 -> lines.add(dice.between(0, lines.size()), emit);
        case 1, 2 ->
            lines.add("if (" + RandomExpressions.of(pure, RandomTypes.BOOL, 1) + ") " + emit);
        case 3 -> lines.addAll(List.of(emit, maker.emit()));
        case 4 -> lines.addAll(List.of(maker.validity(), emit));
        case 5 -> lines.addAll(List.of(maker.shift(), emit));
        default -> lines.add(emit);
      }
    }
    return "apply {\n" + String.join("\n", lines) + "\n}";
  }
}
