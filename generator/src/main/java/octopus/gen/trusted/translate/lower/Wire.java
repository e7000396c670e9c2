package octopus.gen.trusted.translate.lower;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.target.Behaviours;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.read.syntax.Program;
import octopus.gen.trusted.translate.block.StoreBuilder;
import octopus.gen.trusted.translate.port.SharedInputs;
import octopus.gen.trusted.translate.type.CellLayout;
import octopus.gen.trusted.translate.type.Type;
import octopus.gen.trusted.translate.value.Value;
import org.jspecify.annotations.Nullable;

/** How a frame from a port reaches one ingress parser, under {@code --from-wire}. */
public final class Wire {
  static final String INTRINSIC = "ingress_intrinsic_metadata_t";
  private static final String RESUBMITTED = "resubmit_flag";
  private static final String PORT = "ingress_port";

  /** The fields of Tofino's intrinsic metadata, in the order in which the parser is given them. */
  private static final List<Map.Entry<String, Integer>> FIELDS =
      List.of(
          Map.entry(RESUBMITTED, 1),
          Map.entry("_pad1", 1),
          Map.entry("packet_version", 2),
          Map.entry("_pad2", 3),
          Map.entry(PORT, 9),
          Map.entry("ingress_mac_tstamp", 48));

  /** The port metadata is one word on Tofino, and Tofino 2 has two more after it. */
  private static final int WORD = 64;

  private final Terms terms;
  private final Map<String, Term> intrinsic = new LinkedHashMap<>();
  private final List<Term> prefix = new ArrayList<>();
  private final List<Term> firstPass = new ArrayList<>();
  private @Nullable Term port;
  private @Nullable Variable unread;

  /** The two sides share what a chip puts before the frame, as far as both chips have it. */
  Wire(Terms terms, TopParser top, Program program, Behaviours target, SharedInputs inputs) {
    this.terms = terms;
    if (!target.prefixesFrames() || !isNative(program)) {
      return;
    }
    String parameter = Objects.requireNonNullElse(top.parameterOf(INTRINSIC), "ig_intr_md");
    for (Map.Entry<String, Integer> field : FIELDS) {
      String name = field.getKey();
      intrinsic.put(name, inputs.ofWire(name, parameter + "." + name, field.getValue()));
    }
    prefix.addAll(intrinsic.values());
    for (int i = 0; i < target.portMetadataBits() / WORD; i++) {
      String name = "port_metadata.word" + i;
      prefix.add(inputs.ofWire(name, name, WORD));
    }
    port = intrinsic.get(PORT);
    firstPass.add(isZero(Objects.requireNonNull(intrinsic.get(RESUBMITTED))));
  }

  /** For any other architecture, Tofino's compiler adds states that read the chip's own bytes. */
  private static boolean isNative(Program program) {
    for (Declaration declaration : program.declarations()) {
      if (declaration.name().equals("ingress_intrinsic_metadata_for_tm_t")) {
        return true;
      }
    }
    return false;
  }

  /** Whether a parameter of this type belongs to the architecture, and not to the program. */
  static boolean isArchitectures(Type type) {
    return type.toString()
        .matches(
            "standard_metadata(_t)?|ingress_intrinsic_metadata\\w*_t|p[sn]a_\\w*input_metadata_t");
  }

  /** Notes what the architecture says of the frame in a parameter. */
  void given(Value.Data value) {
    if (!isArchitectures(value.type()) || !(value.type() instanceof Type.Aggregate struct)) {
      return;
    }
    for (Type.Field field : struct.fields()) {
      if (!(field.type().representation() instanceof Type.Bits
          || field.type() instanceof Type.Enumeration
          || field.type() == Type.Simple.BOOL)) {
        continue;
      }
      Term term = value.field(field).term();
      switch (field.name()) {
        case PORT, "input_port" -> port = term.width() == Term.BOOLEAN ? port : term;
        case "instance_type", "pass", "recirculated", "loopedback" -> firstPass.add(isZero(term));
        case "packet_path" -> firstPass.add(isMember(term, field.type(), "NORMAL"));
        default -> {}
      }
    }
  }

  /** What an {@code out} parameter will be extracted from, so that an assumption can name it. */
  Value.@Nullable Data ahead(Type type) {
    if (intrinsic.isEmpty() || !type.toString().equals(INTRINSIC)) {
      return null;
    }
    List<Term> cells = new ArrayList<>();
    for (CellLayout.Cell cell : CellLayout.cells(type)) {
      Term input = intrinsic.get(cell.path().replace(".", ""));
      boolean isValue = cell.use() == CellLayout.Use.VALUE;
      if (isValue && (input == null || input.width() != cell.width())) {
        return null;
      }
      cells.add(isValue ? input : terms.constant(cell.width(), 1));
    }
    return new Value.Data(type, cells);
  }

  /** The automaton that reads only the frame. */
  Automaton behindPrefix(Automaton whole, StoreBuilder store) {
    if (prefix.isEmpty()) {
      return whole;
    }
    Prefixed prefixed = new Prefixed(terms, whole, terms.concat(prefix), store);
    unread = prefixed.unread();
    return prefixed.automaton();
  }

  /** That both parsers have the frame from the same port, and for the first time. */
  public Term assumption(Wire other) {
    List<Term> conjuncts = new ArrayList<>(firstPass);
    conjuncts.addAll(other.firstPass);
    if (port != null && other.port != null) {
      int width = Math.max(port.width(), other.port.width());
      conjuncts.add(
          terms.equal(terms.resize(port, width, false), terms.resize(other.port, width, false)));
    }
    return terms.and(conjuncts);
  }

  /** How many of the chip's own bits an accepting run leaves at the head of the payload. */
  public Term unread() {
    return unread == null ? terms.constant(Prefixed.COUNT, 0) : unread;
  }

  private Term isZero(Term term) {
    return terms.equal(term, terms.constant(term.width(), 0));
  }

  private Term isMember(Term term, Type type, String member) {
    BigInteger code = type instanceof Type.Enumeration kinds ? kinds.members().get(member) : null;
    return code == null ? terms.bool(true) : terms.equal(term, terms.constant(term.width(), code));
  }
}
