package octopus.check.tool;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import octopus.check.kernel.Automaton;
import octopus.check.kernel.Automaton.Branch;
import octopus.check.kernel.Automaton.State;
import octopus.check.kernel.Certificate;
import octopus.check.kernel.Certificate.Counterexample;
import octopus.check.kernel.Certificate.Proof;
import octopus.check.kernel.Certificate.Signature;
import octopus.check.kernel.Claim;
import octopus.check.kernel.Kernel.Valid;
import octopus.check.kernel.Op;
import octopus.check.kernel.Term;

/** Lines that say what a certificate holds. They are not yet {@link Text#escape escaped}. */
final class Listing {
  private static final int MAX_ITEMS = 12;

  private Listing() {}

  /** The claim's formulas, abbreviated, by their names in the format. */
  static Map<String, String> claim(Claim claim) {
    Map<String, String> formulas = new LinkedHashMap<>();
    formulas.put("assume", Notation.brief(claim.assume()));
    formulas.put("bothAccept", Notation.brief(claim.bothAccept()));
    formulas.put("bothReject", Notation.brief(claim.bothReject()));
    formulas.put("disagree", Notation.brief(claim.disagree()));
    return formulas;
  }

  /** The two parsers, the claim as its formulas state it, and the argument, in a few lines. */
  static List<String> summary(Audit.Checked checked) {
    Certificate certificate = checked.certificate();
    Notes notes = checked.notes();
    Valid valid = checked.valid();
    List<String> lines = new ArrayList<>();
    lines.add("left:  " + title(certificate.left(), notes.left()));
    lines.add("right: " + title(certificate.right(), notes.right()));
    lines.addAll(claim(certificate.claim(), Notation::brief));
    if (!notes.notCompared().isEmpty()) {
      lines.add("not compared, says the producer: " + some(notes.notCompared(), "; "));
    }
    if (certificate.argument() instanceof Proof proof) {
      String tgfs = Text.count(proof.tgfs().size(), "TGF");
      lines.add("proof: initial, agreement and closure hold for " + tgfs);
      lines.add("  obligations: " + valid.obligations() + ", queries to cvc5: " + valid.queries());
      if (checked.proofs()) {
        lines.add("  cvc5's proofs were checked, and have no trusted step");
      }
    } else if (certificate.argument() instanceof Counterexample example) {
      JsonNode json = example.json();
      String bits = Text.count(json.get("length").asInt(), "bit");
      lines.add("the claim fails on a packet of " + bits + ":");
      lines.add("  packet: " + Text.abbreviate(json.get("packet").asText(), 256));
      lines.add("  left:  " + path(json.get("left")));
      lines.add("  right: " + path(json.get("right")));
    }
    return lines;
  }

  /** The inputs, the functions, the automata and the claim in full, as the checker read them. */
  static List<String> whole(Certificate certificate, Notes notes, JsonNode json) {
    Notation notation = new Notation();
    List<String> lines = new ArrayList<>();
    certificate.inputs().values().forEach(input -> lines.add(declaration(input)));
    certificate.functions().forEach((name, sorts) -> lines.add(declaration(name, sorts)));
    lines.addAll(automaton("left", certificate.left(), notes.left(), json, notation));
    lines.addAll(automaton("right", certificate.right(), notes.right(), json, notation));
    lines.addAll(claim(certificate.claim(), notation::whole));
    notes.options().forEach(option -> lines.add("made with the option: " + option));
    notes.notCompared().forEach(omitted -> lines.add("not compared: " + omitted));
    notation.definitions().forEach(definition -> lines.add("where " + definition));
    return lines;
  }

  /** The first of the values that are not zero, in one line. */
  static String model(Map<Term, BigInteger> model) {
    List<String> values = new ArrayList<>();
    model.forEach(
        (variable, value) -> {
          if (value.signum() != 0) {
            String text = variable.sort == Term.BOOLEAN ? "true" : "0x" + value.toString(16);
            values.add(Notation.brief(variable) + " = " + text);
          }
        });
    return values.isEmpty() ? "every variable zero" : some(values, ", ") + ", and the rest zero";
  }

  private static List<String> claim(Claim claim, Function<Term, String> notation) {
    String inputs =
        isConstant(claim.assume(), true)
            ? "all inputs"
            : "inputs with " + notation.apply(claim.assume());
    Function<Term, String> demand =
        formula ->
            isConstant(formula, true)
                ? "nothing more is claimed"
                : isConstant(formula, false) ? "this never happens" : notation.apply(formula);
    return List.of(
        "claim, for every packet and " + inputs + ":",
        "  if both accept after the same bits: " + demand.apply(claim.bothAccept()),
        "  if both reject: " + demand.apply(claim.bothReject()),
        "  in any other case: " + demand.apply(claim.disagree()));
  }

  private static boolean isConstant(Term formula, boolean value) {
    return formula.op == Op.CONST && formula.value.testBit(0) == value;
  }

  private static List<String> automaton(
      String side, Automaton automaton, Notes.Origin origin, JsonNode json, Notation notation) {
    List<String> lines = new ArrayList<>();
    String start = Text.name(automaton.start());
    lines.add(side + ": " + title(automaton, origin) + ", starting in " + start);
    origin.sources().forEach(s -> lines.add("  source " + s.sha256() + " " + s.path()));
    automaton.store().values().forEach(variable -> lines.add("  " + declaration(variable)));
    for (JsonNode listed : json.get(side).get("states")) {
      String name = listed.get("name").asText();
      String position = Notes.position(listed);
      State state = automaton.state(name);
      lines.add(
          ("  state " + Text.name(name) + ": needs " + state.needs())
              + (", consumes " + state.consumes())
              + (state.chooses() == 0 ? "" : ", chooses " + state.chooses())
              + (position.isEmpty() ? "" : "  // " + position));
      state
          .assign()
          .forEach(
              (to, term) -> lines.add("    " + notation.whole(to) + " := " + notation.whole(term)));
      for (Branch branch : state.branches()) {
        lines.add("    if " + notation.whole(branch.when()) + " -> " + Text.name(branch.to()));
      }
    }
    return lines;
  }

  private static String declaration(Term variable) {
    return type(variable.sort) + " " + new Notation().whole(variable);
  }

  private static String declaration(String function, Signature sorts) {
    String arguments = String.join(", ", sorts.arguments().stream().map(Listing::type).toList());
    return type(sorts.result()) + " " + Notation.function(function) + "(" + arguments + ")";
  }

  private static String type(int sort) {
    return sort == Term.BOOLEAN ? "bool" : "bit<" + sort + ">";
  }

  private static String title(Automaton automaton, Notes.Origin origin) {
    String name = Text.abbreviate(Text.name(origin.parser()), 100);
    return name + " (" + Text.count(automaton.states().size(), "state") + ")";
  }

  private static String path(JsonNode run) {
    List<String> states = new ArrayList<>();
    run.get("path").forEach(firing -> states.add(Text.name(firing.get("state").asText())));
    String end = run.get("end").asText();
    String why = Automaton.isFinal(end) ? "" : " (too few bits, so it rejects)";
    return (states.isEmpty() ? "" : some(states, " -> ") + " -> ") + Text.name(end) + why;
  }

  private static String some(List<String> items, String separator) {
    List<String> first = new ArrayList<>();
    for (String item : items.subList(0, Math.min(items.size(), MAX_ITEMS))) {
      first.add(Text.abbreviate(item, 200));
    }
    if (items.size() > MAX_ITEMS) {
      first.add("(" + (items.size() - MAX_ITEMS) + " more)");
    }
    return String.join(separator, first);
  }
}
