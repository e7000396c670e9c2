package octopus.gen.app.classify;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import octopus.gen.app.classify.Classification.DiffersFromItself;
import octopus.gen.app.classify.Classification.Refused;
import octopus.gen.app.classify.Classification.Unclassified;
import octopus.gen.app.classify.Classification.Undecided;
import octopus.gen.app.compare.Comparison;
import octopus.gen.app.compare.Loaded;
import octopus.gen.app.compare.Result;
import octopus.gen.app.compare.Subject;
import octopus.gen.app.compare.Verdict;
import octopus.gen.app.compare.Worker;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.progress.Stopped;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.translate.claim.ClaimOptions;
import octopus.gen.trusted.translate.claim.Level;
import org.jspecify.annotations.Nullable;

/** Reads each program once, and compares it with the first member of each class so far. */
public final class Classifier {
  /** Follows the work. */
  public interface Observer {
    /** The progress for a step, reading or comparing, that begins now. */
    Progress begin(String step);

    /** Takes a result on which the classification rests. Programs are numbered from 0. */
    void justified(int left, int right, Result result);
  }

  private record Member(int number, Loaded loaded) {
    String program() {
      return loaded.subject().program();
    }
  }

  private record Compared(Member left, Member right, Result result) {
    boolean agree() {
      return result.verdict() != Verdict.DIFFERENT;
    }
  }

  private final ClaimOptions options;
  private final @Nullable Duration timeout;
  private final Observer observer;
  private final List<List<Member>> classes = new ArrayList<>();
  private final List<Unclassified> unclassified = new ArrayList<>();

  private Classifier(ClaimOptions options, @Nullable Duration timeout, Observer observer) {
    this.options = options;
    this.timeout = timeout;
    this.observer = observer;
  }

  /** Classifies programs. The timeout is for each step, so that one program holds up no other. */
  public static Classification classify(
      List<Subject> subjects, ClaimOptions options, @Nullable Duration timeout, Observer observer) {
    Classifier classifier = new Classifier(options, timeout, observer);
    for (int number = 0; number < subjects.size(); number++) {
      classifier.add(number, subjects.get(number));
    }
    List<List<String>> classes =
        classifier.classes.stream()
            .map(members -> members.stream().map(Member::program).toList())
            .toList();
    return new Classification(classes, classifier.unclassified);
  }

  private void add(int number, Subject subject) {
    Compared withItself;
    try {
      Member member = new Member(number, read(subject));
      withItself = compare(member, member);
    } catch (Refusal | Stopped e) {
      unclassified.add(failure(subject.program(), null, e));
      return;
    }
    justify(List.of(withItself));
    if (withItself.agree()) {
      place(withItself.left());
    } else {
      unclassified.add(new DiffersFromItself(subject.program()));
    }
  }

  /** A program founds a class only if it was shown to differ from every other class. */
  private void place(Member program) {
    List<Compared> differences = new ArrayList<>();
    Unclassified open = null;
    for (List<Member> members : classes) {
      try {
        List<Compared> results = compareWithClass(members, program);
        Compared last = results.get(results.size() - 1);
        if (last.agree()) {
          justify(results);
          members.add(program);
          return;
        }
        differences.add(last);
      } catch (Refusal | Stopped e) {
        open = open != null ? open : failure(program.program(), members.get(0).program(), e);
      }
    }
    if (open == null) {
      justify(differences);
      classes.add(new ArrayList<>(List.of(program)));
    } else {
      unclassified.add(open);
    }
  }

  /**
   * Compares up to the first difference. Equal acceptance is transitive, so one member speaks for
   * all. Equal outputs are not, since a field that one of two programs lacks is not compared.
   */
  private List<Compared> compareWithClass(List<Member> members, Member program) {
    List<Compared> results = new ArrayList<>();
    for (Member member : members) {
      Compared compared = compare(member, program);
      results.add(compared);
      if (!compared.agree() || options.compare() == Level.ACCEPTANCE) {
        break;
      }
    }
    return results;
  }

  private Loaded read(Subject subject) {
    return step(
        subject.program(),
        progress -> {
          progress.enter("read");
          return Loaded.of(Path.of(""), subject);
        });
  }

  private Compared compare(Member left, Member right) {
    Result result =
        step(
            right.program() + " against " + left.program(),
            progress -> Comparison.decide(left.loaded(), right.loaded(), options, progress));
    return new Compared(left, right, result);
  }

  private <T> T step(String name, Function<Progress, T> work) {
    Progress progress = observer.begin(name);
    return Worker.start(progress, () -> work.apply(progress)).await(timeout);
  }

  private void justify(List<Compared> results) {
    for (Compared compared : results) {
      observer.justified(compared.left().number(), compared.right().number(), compared.result());
    }
  }

  private static Unclassified failure(
      String program, @Nullable String against, RuntimeException cause) {
    return cause instanceof Refusal refusal
        ? new Refused(program, against, refusal)
        : new Undecided(program, against, (Stopped) cause);
  }
}
