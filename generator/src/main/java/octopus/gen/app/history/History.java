package octopus.gen.app.history;

import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import octopus.gen.app.compare.Comparison;
import octopus.gen.app.compare.Decision;
import octopus.gen.app.output.Outputs;
import octopus.gen.app.session.Steps;
import octopus.gen.trusted.compare.Flattening;
import octopus.gen.trusted.compare.Loaded;
import octopus.gen.trusted.compare.Pairing;
import octopus.gen.trusted.compare.TranslatedPair;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.progress.Stopped;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.translate.claim.Clause;
import octopus.gen.trusted.translate.claim.Formula;
import octopus.gen.trusted.translate.claim.Level;
import octopus.gen.trusted.translate.claim.Question;
import octopus.gen.trusted.translate.claim.Rename;
import org.jspecify.annotations.Nullable;

/** Walks through the versions, comparing each that can be read with the last that could. */
public final class History {
  /** Is told of each step in turn. */
  public interface Observer {
    /** The walk has come to the version with this label. */
    void reached(String label);

    /**
     * A version was compared with an earlier one.
     *
     * @param decision the same object as last time if the two texts are again the same
     */
    void decided(int version, int against, Decision decision);

    /**
     * A step has no verdict.
     *
     * @param against negative if the version itself cannot be read
     */
    void failed(int version, int against, RuntimeException cause);
  }

  private final Steps steps;
  private final Outputs outputs;
  private final Versions versions;
  private final Question question;
  private final Comparison comparison;
  private final boolean ownProofs;
  private final @Nullable Duration timeout;
  private final Set<Clause> unused = Collections.synchronizedSet(new LinkedHashSet<>());
  private int passedOver;

  private @Nullable Loaded base;
  private int baseIndex = -1;

  /** The base against itself, which a parser that reads what it never set does not pass. */
  private @Nullable Decision unchanged;

  /** Why that has no verdict, so that a time limit is not waited for again. */
  private @Nullable Stopped unchangedStop;

  /** The last step that had a verdict. Most changes to a program leave its automata as they are. */
  private @Nullable Decision latest;

  /**
   * A walk that has not begun.
   *
   * @param ownProofs whether each new text needs a proof that names it, as evidence does
   * @param timeout for each reading and each comparison
   */
  public History(
      Steps steps,
      Outputs outputs,
      Versions versions,
      Question question,
      int differences,
      boolean ownProofs,
      @Nullable Duration timeout) {
    this.steps = steps;
    this.outputs = outputs;
    this.versions = versions;
    this.question = question;
    this.comparison = new Comparison(differences, null);
    this.ownProofs = ownProofs;
    this.timeout = timeout;
    question.clauses().stream().filter(History::isOptional).forEach(unused::add);
  }

  public void walk(Observer observer) {
    for (int index = 0; index < versions.size(); index++) {
      observer.reached(label(index));
      Loaded version;
      try {
        version = read(index);
      } catch (Refusal | Stopped e) {
        observer.failed(index, -1, e);
        continue;
      }
      if (version == null) {
        passedOver++;
        continue;
      }
      outputs.protect(version.locations());
      try {
        if (base == null) {
          requireTranslation(index, version);
          advance(index, version);
        } else {
          compare(index, base, version, observer);
        }
      } catch (Refusal | Stopped e) {
        observer.failed(index, -1, e);
      }
    }
  }

  /** How many commits touch no file that the program reads. */
  public int passedOver() {
    return passedOver;
  }

  /** Each {@code --map} and {@code --ignore} that applied to no step. */
  public List<String> unusedPaths() {
    return unused.stream().map(it -> "--" + it.option() + " " + it.text()).toList();
  }

  private @Nullable Loaded read(int index) {
    Optional<Loaded> read =
        steps.step(
            label(index),
            timeout,
            progress -> {
              progress.enter("read");
              return Optional.ofNullable(versions.read(index));
            });
    return read.orElse(null);
  }

  private void compare(int index, Loaded earlier, Loaded version, Observer observer) {
    boolean same = version.equals(earlier);
    Decision decision = same ? unchanged : null;
    Stopped stop = same ? unchangedStop : null;
    try {
      if (decision == null && stop == null) {
        boolean flattens = !same && versions.isFlattening(index);
        Decision known = same || !ownProofs ? latest : null;
        decision =
            steps.step(
                label(index),
                timeout,
                progress -> decide(earlier, version, flattens, known, progress));
      }
    } catch (Refusal e) {
      // If the fault is the version's own, the next is compared across it.
      requireTranslation(index, version);
      observer.failed(index, baseIndex, e);
    } catch (Stopped e) {
      stop = e;
    }
    if (decision != null) {
      latest = decision;
      observer.decided(index, baseIndex, decision);
    } else if (stop != null) {
      observer.failed(index, baseIndex, stop);
    }
    advance(index, version);
    unchanged = same ? decision : null;
    unchangedStop = same ? stop : null;
  }

  private void advance(int index, Loaded version) {
    base = version;
    baseIndex = index;
  }

  /**
   * Something is renamed in one step only, so each path and rule applies to the steps that have it.
   */
  private static boolean isOptional(Clause clause) {
    return !(clause instanceof Formula);
  }

  private Decision decide(
      Loaded earlier,
      Loaded version,
      boolean flattens,
      @Nullable Decision known,
      Progress progress) {
    Pairing pairing = Pairing.of(earlier, version, question);
    List<TranslatedPair> pairs = Comparison.translate(pairing, History::isOptional, progress);
    pairs.forEach(pair -> pair.question().clauses().forEach(unused::remove));
    if (flattens && pairs.stream().allMatch(pair -> pair.question().renames().isEmpty())) {
      List<Rename> renames = Flattening.renames(pairing);
      pairs =
          Comparison.translate(
              pairing.asking(question.with(renames)), History::isOptional, progress);
    }
    Decision covered = known == null ? null : known.covering(pairs);
    return covered == null ? comparison.decide(pairs, progress) : covered;
  }

  /** Throws the refusal that any comparison with this version would end in. */
  private void requireTranslation(int index, Loaded version) {
    Question plain =
        new Question(Level.ACCEPTANCE, List.of(), question.semantics(), question.deparsers());
    steps.step(
        label(index),
        timeout,
        progress -> Comparison.translate(Pairing.of(version, version, plain), progress));
  }

  private String label(int index) {
    return (index + 1) + " of " + versions.size() + ", " + versions.title(index);
  }
}
