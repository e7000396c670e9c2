package octopus.check.kernel;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static octopus.check.kernel.Automaton.ACCEPT;
import static octopus.check.kernel.Automaton.REJECT;
import static octopus.check.kernel.Rule.REPLAY;
import static octopus.check.kernel.Term.BOOLEAN;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import octopus.check.kernel.Automaton.Branch;
import octopus.check.kernel.Automaton.State;
import octopus.check.kernel.Certificate.Counterexample;

/** The rule <b>replay</b>: runs both sides on the counterexample, and sees the claim fail. */
final class Replay {
  private final Terms terms;

  /** The packet in hexadecimal, and how many of its bits count. */
  private final String packet;

  private final int length;

  /** The inputs and both stores as they are now. A variable that is left out is zero. */
  private final Map<Term, BigInteger> values = new HashMap<>();

  private Replay(Terms terms, JsonNode example) {
    this.terms = terms;
    this.packet = example.get("packet").asText();
    this.length = example.get("length").asInt();
  }

  /** Returns only if the counterexample is valid. */
  static void check(Certificate certificate, Counterexample example) {
    new Replay(certificate.terms(), example.json()).confirm(certificate, example.json());
  }

  private void confirm(Certificate certificate, JsonNode example) {
    long bytes = (length + 7L) / 8;
    REPLAY.require(packet.length() == 2 * bytes, "packet", "it should have " + bytes + " bytes");
    int padding = (int) (8 * bytes - length);
    REPLAY.require(bits(length, padding).equals(ZERO), "packet", "its padding is not 0");

    load(example.get("inputs"), certificate.inputs(), "inputs");
    REPLAY.require(holds(certificate.claim().assume()), "inputs", "they do not satisfy assume");

    int leftCursor = run(certificate.left(), example.get("left"), "left");
    int rightCursor = run(certificate.right(), example.get("right"), "right");
    boolean left = example.get("left").get("end").asText().equals(ACCEPT);
    boolean right = example.get("right").get("end").asText().equals(ACCEPT);
    values.put(terms.variable(Op.LEFT_ACCEPTED, "", BOOLEAN), left ? ONE : ZERO);
    values.put(terms.variable(Op.RIGHT_ACCEPTED, "", BOOLEAN), right ? ONE : ZERO);
    Term claimed = certificate.claim().formula(left, right, leftCursor == rightCursor);
    REPLAY.require(!holds(claimed), "packet", "the claim holds on it");
  }

  /** Confirms one side's path and end, and gives the number of bits that it consumed. */
  private int run(Automaton automaton, JsonNode run, String side) {
    load(run.get("store"), automaton.store(), side + " store");
    String at = automaton.start();
    int cursor = 0;
    for (JsonNode firing : run.get("path")) {
      String said = firing.get("state").asText();
      String where = side + " path, at '" + said + "'";
      REPLAY.require(said.equals(at), where, "the run is in '" + at + "'");
      REPLAY.require(fires(automaton, at, cursor), where, "the run has ended");
      State state = automaton.state(at);
      BigInteger chosen = TermTable.number(firing.path("chosen").asText("0"));
      REPLAY.require(chosen.bitLength() <= state.chooses(), where, "the chosen bits do not fit");
      values.put(terms.variable(Op.WINDOW, "", state.needs()), bits(cursor, state.needs()));
      values.put(terms.variable(Op.CHOSEN, "", state.chooses()), chosen);
      at = fire(state);
      cursor += state.consumes();
    }
    REPLAY.require(!fires(automaton, at, cursor), side + " path", "'" + at + "' fires after it");
    REPLAY.require(
        run.get("end").asText().equals(at), side + " end", "the run ends in '" + at + "'");
    return cursor;
  }

  private boolean fires(Automaton automaton, String state, int cursor) {
    return !Automaton.isFinal(state) && automaton.state(state).needs() <= length - cursor;
  }

  /** Writes the new store, and gives the next state. */
  private String fire(State state) {
    Evaluator oldStore = new Evaluator(values);
    Map<Term, BigInteger> written = new HashMap<>();
    state.assign().forEach((variable, term) -> written.put(variable, oldStore.value(term)));
    values.putAll(written);
    Evaluator newStore = new Evaluator(values);
    for (Branch branch : state.branches()) {
      if (newStore.holds(branch.when())) {
        return branch.to();
      }
    }
    return REJECT;
  }

  private void load(JsonNode given, Map<String, Term> declared, String where) {
    given.forEachEntry(
        (name, hex) -> {
          BigInteger value = TermTable.number(hex.asText());
          Term variable = declared.get(name);
          if (variable == null) {
            throw REPLAY.broken(where, "there is no variable '" + name + "'");
          }
          boolean fits = value.bitLength() <= Math.max(variable.sort, 1);
          REPLAY.require(fits, where, "the value of '" + name + "' does not fit");
          values.put(variable, value);
        });
  }

  /** The {@code count} bits of the packet from bit {@code from} on. */
  private BigInteger bits(int from, int count) {
    int endDigit = (from + count + 3) / 4;
    BigInteger digits = TermTable.number(packet.substring(from / 4, endDigit));
    return Evaluator.wrap(digits.shiftRight(4 * endDigit - from - count), count);
  }

  private boolean holds(Term formula) {
    return new Evaluator(values).holds(formula);
  }
}
