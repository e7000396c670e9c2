package octopus.gen.search.changes;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Legend;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.translate.claim.Rename;
import org.jspecify.annotations.Nullable;

/** Pairs the outputs and inputs that only one side has, by what the trials put into them. */
final class RenameFinder {
  /**
   * A field that agrees on this share of its values was renamed, and some of its writes changed.
   */
  private static final double MOSTLY = 0.3;

  /** Narrower fields agree that often by chance. */
  private static final int TELLING_BITS = 4;

  private static final Pattern STEP = Pattern.compile("(?=[.\\[])");

  /** Of two with one score the nearer is taken, and nearest is a field that has kept its name. */
  private record Candidate(int left, int right, double score, int distance) {}

  private final Trials trials;
  private final Things things;
  private final Problem problem;

  RenameFinder(Trials trials) {
    this.trials = trials;
    this.things = trials.things();
    this.problem = things.problem();
  }

  /** Headers that the two sides extract at the same place. */
  List<Rename> headers() {
    return paired(true, this::headerScore);
  }

  /** Fields that take the same bits or values. Those of a renamed header show once it is paired. */
  List<Rename> fields() {
    return paired(false, this::fieldScore);
  }

  private List<Rename> paired(boolean headers, ToDoubleBiFunction<Integer, Integer> score) {
    List<Integer> lefts = unpaired(Side.LEFT, headers);
    List<Integer> rights = unpaired(Side.RIGHT, headers);
    List<Candidate> candidates = new ArrayList<>();
    for (int i = 0; i < lefts.size(); i++) {
      for (int k = 0; k < rights.size(); k++) {
        double own = score.applyAsDouble(lefts.get(i), rights.get(k));
        if (own > 0
            && !things
                .path(lefts.get(i), Side.LEFT)
                .equals(things.path(rights.get(k), Side.RIGHT))) {
          boolean namesakes =
              lastStep(lefts.get(i), Side.LEFT).equals(lastStep(rights.get(k), Side.RIGHT));
          candidates.add(
              new Candidate(lefts.get(i), rights.get(k), own, namesakes ? -1 : Math.abs(i - k)));
        }
      }
    }
    candidates.sort(
        Comparator.comparingDouble((Candidate it) -> -it.score())
            .thenComparingInt(Candidate::distance));
    Set<Integer> taken = new HashSet<>();
    Map<Integer, Rename> renames = new TreeMap<>();
    for (Candidate it : candidates) {
      if (!taken.contains(it.left()) && !taken.contains(it.right())) {
        taken.addAll(List.of(it.left(), it.right()));
        renames.put(
            it.left(),
            widest(things.path(it.left(), Side.LEFT), things.path(it.right(), Side.RIGHT)));
      }
    }
    Set<String> sources = new HashSet<>();
    Set<String> targets = new HashSet<>();
    return renames.values().stream()
        .filter(it -> sources.add(it.left()) && targets.add(it.right()))
        .toList();
  }

  private String lastStep(int thing, Side side) {
    String path = things.path(thing, side);
    return path.substring(path.lastIndexOf('.') + 1);
  }

  private List<Integer> unpaired(Side side, boolean headers) {
    return IntStream.iterate(0, things::isOutput, i -> i + 1)
        .filter(i -> things.value(i, side.other()) == null && things.structural().get(i) == headers)
        .boxed()
        .toList();
  }

  private double headerScore(int left, int right) {
    int either = 0;
    int both = 0;
    for (Trial trial : trials.all()) {
      if (trial.differing.get(left) || trial.differing.get(right)) {
        Trial.Write ours = trial.lastWrite(left, Side.LEFT);
        Trial.Write theirs = trial.lastWrite(right, Side.RIGHT);
        either++;
        both +=
            ours != null && theirs != null && ours.time().cursor() == theirs.time().cursor()
                ? 1
                : 0;
      }
    }
    return 2 * both > either ? (double) both / either : 0;
  }

  private double fieldScore(int left, int right) {
    Variable ours = (Variable) Objects.requireNonNull(things.value(left, Side.LEFT));
    Variable theirs = (Variable) Objects.requireNonNull(things.value(right, Side.RIGHT));
    if (ours.width() != theirs.width()) {
      return 0;
    }
    int telling = 0;
    int agreeing = 0;
    int zeros = 0;
    for (Trial trial : trials.all()) {
      if (!trial.differsInStructure()
          && (trial.differing.get(left) || trial.differing.get(right))) {
        BigInteger a = trial.runs.left().values().getOrDefault(ours, BigInteger.ZERO);
        BigInteger b = trial.runs.right().values().getOrDefault(theirs, BigInteger.ZERO);
        int from = origin(trial.lastWrite(left, Side.LEFT));
        int to = origin(trial.lastWrite(right, Side.RIGHT));
        boolean same =
            trial.differing.get(left) == trial.differing.get(right)
                && a.equals(b)
                && (from == to || from < 0 || to < 0);
        if (same && a.signum() == 0 && from < 0) {
          zeros++;
        } else {
          telling++;
          agreeing += same ? 1 : 0;
        }
      }
    }
    if (telling == 0) {
      return zeros > 0 ? Double.MIN_VALUE : 0;
    }
    double share = (double) agreeing / telling;
    return share == 1 || (share >= MOSTLY && ours.width() >= TELLING_BITS) ? share : 0;
  }

  private static int origin(Trial.@Nullable Write write) {
    return write == null ? -1 : write.origin();
  }

  /**
   * Inputs and value sets that a parser reads and the other lacks. Where both sides have as many of
   * a kind, they go by their order. Nothing but a trial can tell whether that is right.
   */
  List<Rename> inputs() {
    Map<Integer, List<String>> rights = read(Side.RIGHT);
    List<Rename> renames = new ArrayList<>();
    read(Side.LEFT)
        .forEach(
            (width, ours) -> {
              List<String> theirs = rights.getOrDefault(width, List.of());
              for (int i = 0; ours.size() == theirs.size() && i < ours.size(); i++) {
                renames.add(Rename.of(ours.get(i), theirs.get(i)));
              }
            });
    return renames;
  }

  /** By width; a value set counts as -1. */
  private Map<Integer, List<String>> read(Side side) {
    Automaton automaton = problem.side(side);
    Set<Variable> read = new HashSet<>();
    for (State state : automaton.states().subList(1, automaton.states().size())) {
      state.assignments().forEach(it -> read.addAll(problem.terms().variables(it.value())));
      state.branches().forEach(it -> read.addAll(problem.terms().variables(it.guard())));
    }
    for (State.Assignment first : automaton.state(Automaton.START).assignments()) {
      if (read.contains(first.variable()) && first.value() instanceof Variable input) {
        read.add(input);
      }
    }
    problem.side(side.other()).legend().inputs().forEach(it -> read.remove(it.variable()));
    Map<Integer, List<String>> paths = new TreeMap<>();
    for (Legend.Input input : automaton.legend().inputs()) {
      boolean set = input.path().endsWith("[0].$used");
      if (read.contains(input.variable()) && (set || input.variable().name().startsWith("#"))) {
        String path = set ? input.path().substring(0, input.path().indexOf('[')) : input.path();
        paths
            .computeIfAbsent(set ? -1 : input.variable().width(), it -> new ArrayList<>())
            .add(path);
      }
    }
    return paths;
  }

  /**
   * The rename of a struct or a stack, if nothing in it is paired yet; and of all elements alike.
   */
  private Rename widest(String left, String right) {
    List<String> ours = new ArrayList<>(List.of(STEP.split(left)));
    List<String> theirs = new ArrayList<>(List.of(STEP.split(right)));
    while (ours.size() > 1
        && theirs.size() > 1
        && ours.get(ours.size() - 1).equals(theirs.get(theirs.size() - 1))
        && isUnpaired(Side.LEFT, ours.subList(0, ours.size() - 1))
        && isUnpaired(Side.RIGHT, theirs.subList(0, theirs.size() - 1))) {
      ours.remove(ours.size() - 1);
      theirs.remove(theirs.size() - 1);
    }
    String from = String.join("", ours);
    String to = String.join("", theirs);
    boolean sameIndices = indices(ours).equals(indices(theirs)) && !from.endsWith("]");
    return sameIndices
        ? Rename.of(from.replaceAll("\\[\\d+]", "[*]"), to.replaceAll("\\[\\d+]", "[*]"))
        : Rename.of(from, to);
  }

  private static List<String> indices(List<String> steps) {
    return steps.stream().filter(step -> step.startsWith("[")).toList();
  }

  private boolean isUnpaired(Side side, List<String> steps) {
    String whole = String.join("", steps);
    return IntStream.iterate(0, things::isOutput, i -> i + 1)
        .noneMatch(
            i ->
                things.value(i, side) != null
                    && things.value(i, side.other()) != null
                    && Things.isWithin(things.path(i, side), whole));
  }
}
