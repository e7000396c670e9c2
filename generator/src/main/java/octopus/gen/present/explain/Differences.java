package octopus.gen.present.explain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import octopus.gen.present.packet.Pcap;
import octopus.gen.present.packet.Printable;
import octopus.gen.search.Search;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.model.automaton.Packet;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Run;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.solver.Solver;

/**
 * The explained differences between two parsers.
 *
 * @param list at least one, each at a place of its own
 * @param onlyWhenTruncated whether it was proved that the claim holds on every packet that is long
 *     enough for both sides
 */
public record Differences(List<Explanation> list, boolean onlyWhenTruncated) {
  private static final int EXTRA_BYTES = 1500;

  /** Explains a counterexample, and looks for others up to a total of {@code limit}. */
  public static Differences of(
      Problem problem, Evidence.Counterexample first, int limit, Solver solver, Progress progress) {
    Explainer explainer = new Explainer(problem, solver);
    List<Explanation> list = new ArrayList<>(List.of(explainer.explain(first)));
    if (limit > 1) {
      Set<String> places = new HashSet<>(List.of(list.get(0).place()));
      for (Evidence.Counterexample example :
          Search.differences(
              problem, solver, progress, limit, it -> explainer.explain(it).place())) {
        Explanation explanation = explainer.explain(example);
        if (list.size() < limit && places.add(explanation.place())) {
          list.add(explanation);
        }
      }
    }
    boolean truncated = true;
    for (Explanation explanation : list) {
      truncated &= explanation.left().truncated() || explanation.right().truncated();
    }
    return new Differences(
        List.copyOf(list),
        truncated
            && vanishesIfLonger(problem, first)
            && Search.differOnlyWhenTruncated(problem, solver, progress));
  }

  /**
   * Tries the packet with more bytes, which usually shows the difference again and saves a search.
   * A side that reads for ever runs out of every packet, and to call those truncated would mislead.
   */
  private static boolean vanishesIfLonger(Problem problem, Evidence.Counterexample example) {
    Terms terms = problem.terms();
    byte[] bytes = example.packet().bytes();
    boolean ends = false;
    for (byte fill : new byte[] {0, -1}) {
      byte[] longer = Arrays.copyOf(bytes, bytes.length + EXTRA_BYTES);
      Arrays.fill(longer, bytes.length, longer.length, fill);
      Run left = Run.of(terms, problem.left(), Packet.of(longer), example.initial(), List.of());
      Run right = Run.of(terms, problem.right(), Packet.of(longer), example.initial(), List.of());
      if (!left.truncated() && !right.truncated()) {
        boolean sameCursor = left.consumed() == right.consumed();
        Term required =
            problem.claim().required(terms, left.accepted(), right.accepted(), sameCursor);
        if (!Mismatches.finalValues(left, right).holds(required)) {
          return false;
        }
        ends = true;
      }
    }
    return ends;
  }

  /** Lines for a terminal, with the user's names escaped. */
  public String text(boolean colour) {
    return new Transcript(colour).of(this);
  }

  /** The fields for scripts, as maps, lists, strings, numbers and Booleans. */
  public Map<String, Object> json() {
    return JsonForm.of(this);
  }

  public List<Packet> packets() {
    List<Packet> packets = new ArrayList<>();
    for (Explanation explanation : list) {
      packets.add(explanation.packet());
    }
    return packets;
  }

  /** Why a packet of a capture, sent as it is, might not show its difference. */
  public List<String> pcapWarnings() {
    List<String> warnings = new ArrayList<>();
    for (int i = 0; i < list.size(); i++) {
      String packet = "packet " + (i + 1) + " of the capture ";
      int length = list.get(i).packet().length();
      if (length % 8 != 0) {
        warnings.add(packet + "is padded from " + Printable.length(length) + " to whole bytes");
      }
      if (length > 8 * Pcap.SNAP_LENGTH) {
        warnings.add(packet + "is cut to its first " + Pcap.SNAP_LENGTH + " bytes");
      }
      if (!list.get(i).dependences().isEmpty()) {
        warnings.add(packet + "also needs values that a capture cannot hold");
      }
    }
    return warnings;
  }
}
