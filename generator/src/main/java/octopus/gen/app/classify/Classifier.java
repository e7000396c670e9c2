package octopus.gen.app.classify;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import octopus.gen.app.classify.Classification.DiffersFromItself;
import octopus.gen.app.classify.Classification.Refused;
import octopus.gen.app.classify.Classification.Unclassified;
import octopus.gen.app.classify.Classification.Undecided;
import octopus.gen.app.compare.Comparison;
import octopus.gen.app.compare.Decision;
import octopus.gen.app.session.Session;
import octopus.gen.trusted.compare.Loaded;
import octopus.gen.trusted.compare.Pairing;
import octopus.gen.trusted.compare.Subject;
import octopus.gen.trusted.compare.Verdict;
import octopus.gen.trusted.progress.Stopped;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.translate.claim.Level;
import octopus.gen.trusted.translate.claim.Question;
import org.jspecify.annotations.Nullable;

/** Reads each program once, and compares it with the first member of each class so far. */
public final class Classifier {
  /** Takes each decision on which the classification rests. Programs are numbered from 0. */
  public interface Observer {
    void justified(int left, int right, Decision decision);
  }

  private record Member(int number, Loaded loaded) {
    String program() {
      return loaded.subject().program();
    }
  }

  private record Compared(Member left, Member right, Decision decision) {
    boolean agree() {
      return decision.verdict() != Verdict.DIFFERENT;
    }
  }

  private final Session session;
  private final Question options;
  private final @Nullable Duration timeout;
  private final Observer observer;
  private final List<List<Member>> classes = new ArrayList<>();
  private final List<Unclassified> unclassified = new ArrayList<>();

  /** The timeout is for each step, so that one program holds up no other. */
  public Classifier(
      Session session, Question options, @Nullable Duration timeout, Observer observer) {
    this.session = session;
    this.options = options;
    this.timeout = timeout;
    this.observer = observer;
  }

  public Classification classify(List<Subject> subjects) {
    for (int number = 0; number < subjects.size(); number++) {
      add(number, subjects.get(number));
    }
    return new Classification(
        classes.stream().map(members -> members.stream().map(Member::program).toList()).toList(),
        unclassified);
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
      if (!compared.agree() || options.level() == Level.ACCEPTANCE) {
        break;
      }
    }
    return results;
  }

  private Loaded read(Subject subject) {
    return session.step(
        subject.program(),
        timeout,
        progress -> {
          progress.enter("read");
          return Loaded.of(Path.of(""), subject);
        });
  }

  private Compared compare(Member left, Member right) {
    Decision decision =
        session.step(
            right.program() + " against " + left.program(),
            timeout,
            progress ->
                Comparison.PLAIN.decide(
                    Pairing.of(left.loaded(), right.loaded(), options), progress));
    return new Compared(left, right, decision);
  }

  private void justify(List<Compared> results) {
    for (Compared compared : results) {
      observer.justified(compared.left().number(), compared.right().number(), compared.decision());
    }
  }

  private static Unclassified failure(
      String program, @Nullable String against, RuntimeException cause) {
    return cause instanceof Refusal refusal
        ? new Refused(program, against, refusal)
        : new Undecided(program, against, (Stopped) cause);
  }
}
