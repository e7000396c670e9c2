package octopus.gen.search.changes;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import octopus.gen.search.Search;
import octopus.gen.search.solver.Solver;
import octopus.gen.trusted.compare.TranslatedPair;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.model.automaton.Packet;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Valuation;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.progress.Stopped;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.translate.claim.Question;
import octopus.gen.trusted.translate.claim.Rename;
import octopus.gen.trusted.translate.claim.Rule;

/** Finds renames and rules for one pair of parsers, until the claim with all of them is proved. */
public final class ChangeSearch {
  /** How many searches a question that only adds to a report may take. */
  private static final int ATTEMPTS = 4;

  /** The solver's work for all of them: about half a second, and a few questions for each state. */
  private static final int SHARED_WORK = 600;

  private static final int WORK_PER_STATE = 2;

  private final Solver solver;
  private final Progress progress;
  private final Trials trials;
  private final Cases cases;
  private final List<Rename> renames = new ArrayList<>();
  private Drafts drafts;

  /** With the renames so far. */
  private TranslatedPair paired;

  /** With the rules too. */
  private TranslatedPair restated;

  public ChangeSearch(TranslatedPair pair, Solver solver, Progress progress) {
    this.solver = solver;
    this.progress = progress;
    this.paired = pair;
    this.restated = pair;
    this.trials = new Trials(pair, solver, progress);
    this.cases = new Cases(pair.unabridged());
    this.drafts = new Drafts(trials, cases);
  }

  /**
   * Completes the list, and gives the proof of {@link #restated}. What was found stays if it
   * throws.
   *
   * @throws Stopped if the run is cancelled, or a difference is left that no rule can be found for
   */
  public Evidence.Proof complete() {
    if (!cases.areAlike()) {
      learn();
    }
    while (true) {
      Evidence evidence = Search.decide(restated.problem(), solver, progress);
      if (evidence instanceof Evidence.Proof proof) {
        return proof;
      } else if (!learn((Evidence.Counterexample) evidence)) {
        throw new Stopped(
            "no rule was found for the packet "
                + ((Evidence.Counterexample) evidence).packet().hex());
      }
    }
  }

  /**
   * The same from a difference that is known, with bounded effort. True if the list is complete.
   */
  public boolean attempt(Evidence.Counterexample known) {
    Evidence evidence = known;
    long left = Solver.EFFORT_PER_WORK * (SHARED_WORK + WORK_PER_STATE * states());
    for (int i = 0;
        i < ATTEMPTS
            && left > 0
            && evidence instanceof Evidence.Counterexample example
            && learn(example);
        i++) {
      long before = solver.effort();
      Search search = new Search(restated.problem(), solver, progress);
      evidence = solver.within(left, search::attempt).orElse(null);
      left -= solver.effort() - before;
    }
    return evidence instanceof Evidence.Proof;
  }

  private long states() {
    return (long) paired.problem().left().states().size()
        + paired.problem().right().states().size();
  }

  /** False if the difference teaches nothing. */
  private boolean learn(Evidence.Counterexample example) {
    trials.add(example);
    Question before = restated.question();
    learn();
    return !restated.question().equals(before);
  }

  private void learn() {
    trials.cover(cases);
    rename(RenameFinder::inputs, true);
    rename(RenameFinder::headers, false);
    rename(RenameFinder::fields, false);
    drafts.coverAll(progress);
    restated =
        paired.restated(
            paired
                .question()
                .with(
                    drafts.byChange().stream().flatMap(it -> drafts.rules(it).stream()).toList()));
  }

  /**
   * Adds the renames that the claim takes.
   *
   * @param onTrial whether they are guesses, which stay only if fewer trials then fail
   */
  private void rename(Function<RenameFinder, List<Rename>> finder, boolean onTrial) {
    List<Rename> found = new ArrayList<>(finder.apply(new RenameFinder(trials)));
    found.removeAll(renames);
    TranslatedPair before = paired;
    if (found.isEmpty() || !(takes(found) || takesSome(found))) {
      return;
    }
    long differences = trials.differences();
    trials.restate(paired);
    if (onTrial && trials.differences() >= differences) {
      paired = before;
      trials.restate(paired);
    } else {
      renames.addAll(found);
    }
    // The drafts number the things of the trials that they were made from.
    drafts = new Drafts(trials, cases);
  }

  private boolean takesSome(List<Rename> found) {
    found.removeIf(rename -> !takes(List.of(rename)));
    return !found.isEmpty();
  }

  private boolean takes(List<Rename> more) {
    try {
      paired = paired.restated(paired.question().with(more.stream().map(Rename::asRule).toList()));
      return true;
    } catch (Refusal e) {
      return false;
    }
  }

  /** The pair with all the renames and rules so far. */
  public TranslatedPair restated() {
    return restated;
  }

  public List<Rename> renames() {
    return renames;
  }

  public List<FoundChange> changes() {
    return drafts.byChange().stream().map(this::change).toList();
  }

  /** The changes that excuse something of a difference. */
  public List<FoundChange> changesIn(Evidence.Counterexample example) {
    Trial trial = Trial.of(trials.things(), example);
    return drafts.byChange().stream()
        .filter(it -> it.stream().anyMatch(draft -> shows(trial, draft)))
        .map(this::change)
        .toList();
  }

  /** A packet for each rule, and then each other on which the claim that was given fails. */
  public Stream<Evidence.Counterexample> examples() {
    Stream<Trial> ofRules =
        drafts.byChange().stream().flatMap(List::stream).map(draft -> witness(List.of(draft)));
    Stream<Trial> others =
        trials.all().stream()
            .filter(it -> !trials.things().problem().holdsOf(it.runs.left(), it.runs.right()))
            .sorted(Comparator.comparing(Trial::isTruncated).thenComparingInt(Trial::extent));
    return Stream.concat(ofRules, others).distinct().map(it -> shortened(it, it.differing));
  }

  /** A packet that one of the given rules excuses, if the rest do not. */
  public Optional<FoundChange> excusedBy(Rule rule, TranslatedPair without) {
    trials.cover(cases);
    Things things = new Things(without);
    Optional<Trial> shown =
        trials.all().stream()
            .sorted(Comparator.comparing(Trial::isTruncated).thenComparingInt(Trial::extent))
            .map(it -> Trial.of(things, it.runs))
            .filter(it -> !it.differing.isEmpty())
            .findFirst();
    if (shown.isEmpty()
        && Search.decide(without.problem(), solver, progress)
            instanceof Evidence.Counterexample example) {
      shown = Optional.of(Trial.of(things, example));
    }
    return shown.map(
        it ->
            new FoundChange(
                List.of(rule),
                rule.when() == null ? List.of(List.of()) : rule.when().events(),
                things.focusedOn(it.differing),
                shortened(things, it, it.differing),
                Set.of(),
                false,
                false));
  }

  private FoundChange change(List<Draft> change) {
    BitSet things = new BitSet();
    change.forEach(draft -> things.or(draft.things));
    Set<String> unpaired = trials.things().unpaired(things);
    Trial witness = witness(change);
    things.and(witness.differing);
    boolean everyPacket =
        trials.all().stream()
            .filter(it -> !it.isTruncated())
            .allMatch(it -> change.stream().anyMatch(draft -> draft.holdsOf(it)));
    return new FoundChange(
        drafts.rules(change),
        change.stream().map(it -> it.when).toList(),
        trials.things().focusedOn(things),
        shortened(witness, things),
        unpaired,
        change.stream().allMatch(it -> it.when.size() == 1 && cases.isOwn(it.when.get(0))),
        everyPacket);
  }

  private static boolean shows(Trial trial, Draft draft) {
    return trial.differing.intersects(draft.things) && draft.holdsOf(trial);
  }

  /** A whole packet that passes the fewest other changes, and then the shortest. */
  private Trial witness(List<Draft> change) {
    List<Draft> others =
        drafts.byChange().stream()
            .flatMap(List::stream)
            .filter(it -> !change.contains(it))
            .toList();
    return trials.all().stream()
        .filter(it -> change.stream().anyMatch(draft -> shows(it, draft)))
        .min(
            Comparator.comparing(Trial::isTruncated)
                .thenComparingLong(it -> others.stream().filter(draft -> shows(it, draft)).count())
                .thenComparing(it -> !shows(it, change.get(0)))
                .thenComparingInt(Trial::extent))
        .orElseThrow();
  }

  private Evidence.Counterexample shortened(Trial trial, BitSet shown) {
    return shortened(trials.things(), trial, shown);
  }

  /**
   * Without the bytes that no side reads, and with zeros for the inputs, if the runs stay as they
   * are.
   */
  private static Evidence.Counterexample shortened(Things things, Trial trial, BitSet shown) {
    Packet whole = trial.runs.packet();
    Packet packet =
        trial.isTruncated()
            ? whole
            : Packet.of(
                Arrays.copyOf(
                    whole.bytes(), Math.min(whole.bytes().length, (trial.extent() + 7) / 8)));
    Term assumed = things.problem().claim().assume();
    for (Map<Variable, BigInteger> initial :
        List.of(Map.<Variable, BigInteger>of(), trial.runs.initial())) {
      Trial plainer = Trial.of(things, packet, initial, trial.runs);
      BitSet lost = (BitSet) shown.clone();
      lost.andNot(plainer.differing);
      if (lost.isEmpty()
          && plainer.events.equals(trial.events)
          && (assumed == null || new Valuation(initial).holds(assumed))) {
        return plainer.runs;
      }
    }
    return trial.runs;
  }
}
