package octopus.gen.present.packet;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Legend;
import octopus.gen.trusted.model.automaton.Packet;
import octopus.gen.trusted.model.automaton.Run;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Substitution;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import org.jspecify.annotations.Nullable;

/** What a parser did with one packet. */
public final class Outcome {

  private final Automaton automaton;
  private final Packet packet;
  private final Run run;

  /** The variables whose values P4 leaves open. The run takes them to be zero. */
  private final Set<Variable> open;

  private @Nullable Position firstOpenBranch;

  private Outcome(Terms terms, Automaton automaton, Packet packet, Map<Variable, BigInteger> in) {
    this.automaton = automaton;
    this.packet = packet;
    this.run = Run.of(terms, automaton, packet, in, List.of());
    this.open = new HashSet<>(automaton.store());
    Map<Variable, BigInteger> values = new HashMap<>(in);
    for (Run.Firing firing : run.path()) {
      follow(terms, firing, values);
    }
  }

  /** Runs an automaton, or throws a {@link Refusal} if the sample names an unknown input. */
  public static Outcome of(Terms terms, Automaton automaton, Sample sample) {
    return new Outcome(
        terms, automaton, sample.packet(), Inputs.of(terms, automaton.legend(), sample));
  }

  /** The name of the parser error that a run ended with. */
  public static String error(Automaton automaton, Run run) {
    Variable error = automaton.legend().error();
    if (run.truncated()) {
      return "PacketTooShort";
    }
    if (run.accepted() || error == null) {
      return "NoError";
    }
    BigInteger code = run.values().getOrDefault(error, BigInteger.ZERO);
    return automaton.legend().errors().getOrDefault(code, "error " + code);
  }

  /** The result for scripts, as maps, lists, strings, numbers and Booleans. */
  public Map<String, Object> json() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("accepted", run.accepted());
    json.put("error", error(automaton, run));
    if (run.accepted()) {
      json.put("consumed", run.consumed());
    }
    json.put("valid", validHeaders());
    Map<String, Object> values = new LinkedHashMap<>();
    for (Legend.Field field : definedFields()) {
      values.put(field.path(), "0x" + value(field.value()).toString(16));
    }
    json.put("values", values);
    return json;
  }

  /**
   * The result for scripts.
   *
   * @param consumed null unless the packet was accepted
   */
  public record Summary(
      boolean accepted,
      String error,
      @Nullable Integer consumed,
      List<String> valid,
      Map<String, String> values) {}

  public Summary summary() {
    Map<String, String> values = new LinkedHashMap<>();
    for (Legend.Field field : definedFields()) {
      values.put(field.path(), "0x" + value(field.value()).toString(16));
    }
    Integer consumed = run.accepted() ? run.consumed() : null;
    return new Summary(run.accepted(), error(automaton, run), consumed, validHeaders(), values);
  }

  /** The result for a person, as escaped lines; the packet is called by its number. */
  public String text(int number) {
    List<String> lines = new ArrayList<>();
    lines.add("packet " + number + " (" + Printable.length(packet.length()) + "): " + ending());
    lines.add("  path: " + path());
    if (firstOpenBranch != null) {
      lines.add("  note: " + firstOpenBranch + " branches on an undefined value, taken as 0");
    }
    List<String> valid = validHeaders();
    lines.add("  valid: " + (valid.isEmpty() ? "no header" : String.join(", ", valid)));
    for (Legend.Field field : definedFields()) {
      lines.add("  " + field.path() + " = " + shown(field));
    }
    StringBuilder text = new StringBuilder();
    for (String line : lines) {
      text.append(Printable.of(line)).append('\n');
    }
    return text.toString();
  }

  private String shown(Legend.Field field) {
    BigInteger value = value(field.value());
    Variable length = field.length();
    if (length != null) {
      return isSet(length) ? Printable.value(value, value(length).intValue()) : "no bits";
    }
    String member = automaton.legend().names().getOrDefault(field.value(), Map.of()).get(value);
    return member == null ? Printable.value(value, field.value().width()) : member;
  }

  private String ending() {
    if (run.accepted()) {
      return "accepted after " + Printable.length(run.consumed());
    }
    String error = error(automaton, run);
    return error.equals("NoError") ? "rejected, with no error set" : "rejected with " + error;
  }

  private String path() {
    List<String> names = new ArrayList<>();
    for (Run.Firing firing : run.path()) {
      addState(names, automaton.state(firing.state()).origin().state());
    }
    if (run.truncated()) {
      addState(names, automaton.state(run.end()).origin().state());
    }
    names.add(run.accepted() ? "accept" : "reject");
    return String.join(" -> ", names);
  }

  private static void addState(List<String> names, String name) {
    if (!name.isEmpty() && (names.isEmpty() || !names.get(names.size() - 1).equals(name))) {
      names.add(name);
    }
  }

  private List<String> validHeaders() {
    List<String> paths = new ArrayList<>();
    for (Legend.Header header : automaton.legend().headers()) {
      if (header.output() && isSet(header.valid())) {
        paths.add(header.path());
      }
    }
    return paths;
  }

  private List<Legend.Field> definedFields() {
    List<Legend.Field> fields = new ArrayList<>();
    for (Legend.Field field : automaton.legend().fields()) {
      Legend.Header header = field.header();
      if (field.output() && (header == null || isSet(header.valid())) && !isOpen(field.value())) {
        fields.add(field);
      }
    }
    return fields;
  }

  private boolean isOpen(Variable variable) {
    return open.contains(variable);
  }

  private boolean isSet(Variable variable) {
    return value(variable).signum() != 0;
  }

  private BigInteger value(Variable variable) {
    return run.values().getOrDefault(variable, BigInteger.ZERO);
  }

  /** Brings {@link #open} and the values past one firing. */
  private void follow(Terms terms, Run.Firing firing, Map<Variable, BigInteger> values) {
    State state = automaton.state(firing.state());
    Variable window = terms.window(Math.max(1, state.needs()));
    if (state.needs() > 0) {
      values.put(window, packet.bits(firing.cursor(), state.needs()));
    }
    List<Variable> opened = new ArrayList<>();
    for (State.Assignment write : state.assignments()) {
      if (isOpen(terms, write.value(), values)) {
        opened.add(write.variable());
      }
    }
    open.removeAll(firing.written().keySet());
    open.addAll(opened);
    values.putAll(firing.written());
    int tried = firing.branch() < 0 ? state.branches().size() : firing.branch() + 1;
    for (State.Branch branch : state.branches().subList(0, tried)) {
      if (firstOpenBranch == null && isOpen(terms, branch.guard(), values)) {
        firstOpenBranch = branch.position();
      }
    }
  }

  /** Whether something open is left in a term once the defined values are put in. */
  private boolean isOpen(Terms terms, Term term, Map<Variable, BigInteger> values) {
    List<Variable> defined = new ArrayList<>();
    for (Variable variable : terms.variables(term)) {
      if (variable.role() != Role.CHOSEN && !isOpen(variable)) {
        defined.add(variable);
      }
    }
    if (defined.size() == terms.variables(term).size()) {
      return false;
    }
    Map<Variable, Term> known = new HashMap<>();
    for (Variable variable : defined) {
      BigInteger value = values.getOrDefault(variable, BigInteger.ZERO);
      known.put(variable, terms.constant(variable.width(), value));
    }
    return !(new Substitution(terms, known).apply(term) instanceof Constant);
  }
}
