package octopus.gen.present.explain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import octopus.gen.present.wire.Sendable;
import octopus.gen.search.Search;
import octopus.gen.trusted.model.automaton.Evidence.Counterexample;
import octopus.gen.trusted.model.automaton.Packet;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Run;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.progress.Stopped;

/**
 * Explains a difference in stages, the most useful first. A stage that is cancelled or fails ends
 * the work, and what the earlier ones found is kept.
 */
final class Investigation {
  private static final int EXTRA_BYTES = 1500;

  private final Inquiry inquiry;
  private final Problem problem;
  private final List<Explanation> list = new ArrayList<>();
  private final List<ComparedRuns> analyses = new ArrayList<>();
  private boolean onlyWhenTruncated;

  Investigation(Inquiry inquiry) {
    this.inquiry = inquiry;
    this.problem = inquiry.problem();
  }

  Differences run(Counterexample first, int limit) {
    String shortfall = null;
    Explainer explainer = new Explainer(problem, inquiry.sources(), inquiry.solver());
    try {
      add(explainer, explainer.analyse(first));
      if (limit > 1) {
        addOthers(explainer, limit);
      }
      onlyWhenTruncated =
          areTruncated() && vanishesIfLonger(first) && inquiry.search().differsOnlyWhenTruncated();
      for (int i = 0; i < list.size(); i++) {
        list.set(i, list.get(i).with(suggestions(explainer, analyses.get(i))));
      }
    } catch (Stopped e) {
      shortfall = e.getMessage();
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
      shortfall = "internal error: " + e;
    }
    if (list.isEmpty()) {
      list.add(explainer.bare(first));
    }
    return new Differences(List.copyOf(list), onlyWhenTruncated, shortfall);
  }

  private void add(Explainer explainer, ComparedRuns analysis) {
    list.add(explainer.explain(analysis));
    analyses.add(analysis);
  }

  private void addOthers(Explainer explainer, int limit) {
    Search search = inquiry.search();
    Set<String> places = new HashSet<>(List.of(analyses.get(0).place()));
    for (Counterexample plain : search.differences(limit, it -> explainer.analyse(it).place())) {
      ComparedRuns analysis =
          explainer.analyse(Sendable.onSamePaths(problem, plain, search::isIndependent));
      if (list.size() < limit && places.add(analysis.place())) {
        add(explainer, analysis);
      }
    }
  }

  private List<Suggestion> suggestions(Explainer explainer, ComparedRuns analysis) {
    List<Suggestion> maps = Renames.of(inquiry, analysis);
    return maps.isEmpty() ? Excuse.of(inquiry, explainer, analysis) : maps;
  }

  private boolean areTruncated() {
    for (Explanation it : list) {
      if (!it.left().truncated() && !it.right().truncated()) {
        return false;
      }
    }
    return true;
  }

  /**
   * Tries the packet with more bytes, which may show the difference again and save a search. A side
   * that reads for ever runs out of every packet, and to call those truncated would mislead.
   */
  private boolean vanishesIfLonger(Counterexample example) {
    Terms terms = problem.terms();
    byte[] bytes = example.packet().bytes();
    boolean ends = false;
    for (byte fill : new byte[] {0, -1}) {
      byte[] longer = Arrays.copyOf(bytes, bytes.length + EXTRA_BYTES);
      Arrays.fill(longer, bytes.length, longer.length, fill);
      Run left = Run.of(terms, problem.left(), Packet.of(longer), example.initial(), List.of());
      Run right = Run.of(terms, problem.right(), Packet.of(longer), example.initial(), List.of());
      if (!left.truncated() && !right.truncated()) {
        if (!problem.holdsOf(left, right)) {
          return false;
        }
        ends = true;
      }
    }
    return ends;
  }
}
