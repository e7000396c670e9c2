package octopus.gen.present.packet;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Legend;
import octopus.gen.trusted.model.automaton.Packet;
import octopus.gen.trusted.model.automaton.Run;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Refusal;
import org.jspecify.annotations.Nullable;

/** What a parser did with one packet. */
public final class Outcome {

  private final Automaton automaton;
  private final Packet packet;
  private final long length;
  private final Run run;
  private final Definedness definedness;

  private Outcome(Terms terms, Automaton automaton, Sample sample) {
    Map<Variable, BigInteger> in = Inputs.of(terms, automaton.legend(), sample);
    this.automaton = automaton;
    this.packet = sample.packet();
    this.length = sample.length();
    this.run = Run.of(terms, automaton, packet, in, List.of());
    if (BigInteger.ONE.equals(run.values().get(automaton.misadvised(terms)))) {
      throw new IllegalStateException("a loop was wrongly unrolled");
    }
    this.definedness = new Definedness(terms, automaton, packet, in, run);
  }

  /** Runs an automaton, or throws a {@link Refusal} if the sample names an unknown input. */
  public static Outcome of(Terms terms, Automaton automaton, Sample sample) {
    return new Outcome(terms, automaton, sample);
  }

  /** The name of the parser error that a run ended with. */
  public static String error(Automaton automaton, Run run) {
    return automaton.legend().errorOf(run);
  }

  /** How a run ends, as a verb. */
  public static String ending(Automaton automaton, Run run) {
    if (run.accepted()) {
      return "accepts";
    }
    String error = error(automaton, run);
    return error.equals("NoError") ? "rejects with no error set" : "rejects with " + error;
  }

  /** How many bits lie before the payload. A length that is refused is consumed, but is payload. */
  public static int payload(Automaton automaton, Run run) {
    return automaton.legend().payload(run);
  }

  /**
   * The result for scripts.
   *
   * @param accepted null, like {@code error}, if the outcome lies past a cut
   * @param cut true if the parser reads bytes that the capture did not keep; else null
   * @param consumed null unless the packet was accepted
   * @param payload where the payload begins; null unless it was rejected before it ran out
   * @param prefilled the fields that were assigned in headers that end invalid; null if none were
   * @param assumed what the path depends on that is not defined; null if there is nothing
   */
  public record Summary(
      @Nullable Boolean accepted,
      @Nullable String error,
      @Nullable Boolean cut,
      @Nullable Integer consumed,
      @Nullable Integer payload,
      List<String> valid,
      Map<String, String> values,
      @Nullable Map<String, String> prefilled,
      @Nullable String assumed) {}

  public Summary summary() {
    Map<String, String> prefilled = hex(prefilledFields());
    return new Summary(
        isCut() ? null : run.accepted(),
        isCut() ? null : error(automaton, run),
        isCut() ? true : null,
        run.accepted() ? run.consumed() : null,
        run.accepted() || run.truncated() ? null : payload(automaton, run),
        validHeaders(),
        hex(definedFields()),
        prefilled.isEmpty() ? null : prefilled,
        definedness.assumption());
  }

  /** Whether the run ended at a read that the whole packet would have satisfied. */
  private boolean isCut() {
    return run.truncated() && run.consumed() + (long) automaton.state(run.end()).needs() <= length;
  }

  private Map<String, String> hex(List<Legend.Field> fields) {
    Map<String, String> values = new LinkedHashMap<>();
    for (Legend.Field field : fields) {
      values.put(field.path(), "0x" + value(field.value()).toString(16));
    }
    return values;
  }

  /** The result for a person, as escaped lines; the packet is called by its number. */
  public String text(long number) {
    List<String> lines = new ArrayList<>();
    String of = length > packet.length() ? " of " + length / 8 : "";
    lines.add(
        "packet " + number + " (" + Printable.length(packet.length()) + of + "): " + ending());
    lines.add("  path: " + path());
    if (!run.accepted() && !run.truncated()) {
      lines.add("  payload: from " + Printable.offset(payload(automaton, run)));
    }
    if (definedness.assumption() != null) {
      lines.add("  note: " + definedness.assumption());
    }
    List<String> valid = validHeaders();
    lines.add("  valid: " + (valid.isEmpty() ? "no header" : String.join(", ", valid)));
    for (Legend.Field field : definedFields()) {
      lines.add("  " + field.path() + " = " + shown(field));
    }
    for (Legend.Field field : prefilledFields()) {
      lines.add("  " + field.path() + " = " + shown(field) + " in the invalid header");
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
    if (isCut()) {
      return "cut by the capture's snap length before the parser ends";
    } else if (run.accepted()) {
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
    names.add(isCut() ? "..." : run.accepted() ? "accept" : "reject");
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
      if (field.output()
          && (header == null || isSet(header.valid()))
          && definedness.isDefined(field.value())) {
        fields.add(field);
      }
    }
    return fields;
  }

  private List<Legend.Field> prefilledFields() {
    List<Legend.Field> fields = new ArrayList<>();
    for (Legend.Field field : automaton.legend().fields()) {
      Legend.Header header = field.header();
      if (field.output()
          && header != null
          && !isSet(header.valid())
          && definedness.isPrefilled(field)) {
        fields.add(field);
      }
    }
    return fields;
  }

  private boolean isSet(Variable variable) {
    return value(variable).signum() != 0;
  }

  private BigInteger value(Variable variable) {
    return run.values().getOrDefault(variable, BigInteger.ZERO);
  }
}
