package octopus.gen.app.classify;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import octopus.gen.app.classify.Classification.DiffersFromItself;
import octopus.gen.app.classify.Classification.Refused;
import octopus.gen.app.classify.Classification.Unclassified;
import octopus.gen.app.classify.Classification.Undecided;
import octopus.gen.app.compare.Decision;
import octopus.gen.trusted.compare.Loaded;
import octopus.gen.trusted.compare.Subject;
import octopus.gen.trusted.compare.Verdict;
import octopus.gen.trusted.progress.Stopped;
import octopus.gen.trusted.read.source.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * Sorts programs into classes. A plain comparison finds any two of a class equivalent, and each
 * class has a member that differs from one of each other class.
 *
 * <p>Equivalence is transitive only among programs of one {@link Comparer#shape}. Two sources may
 * each agree with a BMv2 build, for which they are read as BMv2 reads them, and yet differ.
 */
public final class Classifier {
  /** Takes each decision on which the classification rests. Programs are numbered from 0. */
  public interface Observer {
    void justified(int left, int right, Decision decision);
  }

  private record Member(int number, Loaded loaded, List<Object> shape) {
    String program() {
      return loaded.subject().program();
    }
  }

  private record Compared(int left, int right, @Nullable Decision decision) {
    boolean agree() {
      return decision == null || decision.verdict() != Verdict.DIFFERENT;
    }
  }

  private final Comparer comparer;
  private final Observer observer;
  private final List<List<Member>> classes = new ArrayList<>();
  private final Map<Integer, Unclassified> unclassified = new TreeMap<>();

  public Classifier(Comparer comparer, Observer observer) {
    this.comparer = comparer;
    this.observer = observer;
  }

  /**
   * The classes, which do not depend on the order of the programs.
   *
   * @throws Stopped if the checker does not confirm a certificate
   */
  public Classification classify(List<Subject> subjects) {
    List<Member> programs = new ArrayList<>();
    for (int i = 0; i < subjects.size(); i++) {
      admit(i, subjects.get(i), "reading " + (i + 1) + " of " + subjects.size() + ", ", programs);
    }
    if (programs.stream().map(Member::shape).distinct().count() > 1) {
      // The order then decides where a program goes that would fit two classes. Those that write
      // least come first, as they are the cheapest to be compared with.
      programs.sort(
          Comparator.comparing((Member it) -> it.loaded.isBuild())
              .thenComparingInt(it -> it.shape.toString().length())
              .thenComparing(Member::program));
    }
    for (int i = 0; i < programs.size(); i++) {
      place(programs.get(i), "placing " + (i + 1) + " of " + programs.size() + ", ");
    }
    comparer.confirm();
    classes.forEach(members -> members.sort(Comparator.comparingInt(Member::number)));
    classes.sort(Comparator.comparingInt(members -> members.get(0).number));
    return new Classification(
        classes.stream().map(members -> members.stream().map(Member::program).toList()).toList(),
        List.copyOf(unclassified.values()));
  }

  /** Adds a program to those that are to be placed, if it can be read and agrees with itself. */
  private void admit(int number, Subject subject, String stage, List<Member> programs) {
    String step = stage + subject.program();
    Loaded loaded;
    Compared withItself;
    try {
      loaded = comparer.read(step, subject);
      withItself = new Compared(number, number, comparer.compare(step, loaded, loaded, List.of()));
    } catch (Refusal | Stopped e) {
      unclassified.put(number, failure(subject.program(), null, e));
      return;
    }
    justify(List.of(withItself));
    if (withItself.agree()) {
      programs.add(new Member(number, loaded, comparer.shape(loaded)));
    } else {
      unclassified.put(number, new DiffersFromItself(subject.program()));
    }
  }

  /**
   * A program founds a class only if it was shown to differ from every other class. At least one of
   * those differences gets a certificate.
   */
  private void place(Member program, String stage) {
    List<Compared> differences = new ArrayList<>();
    Unclassified open = null;
    for (int i = 0; i < classes.size(); i++) {
      List<Member> members = classes.get(i);
      try {
        KnownPacket telling = comparer.tellingApart(members.get(0).loaded, program.loaded);
        boolean lastChance = differences.isEmpty() && i == classes.size() - 1;
        if (telling != null && !lastChance && !comparer.certifiesEach()) {
          continue;
        }
        List<Compared> results = compareWithClass(members, program, telling, stage);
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
      unclassified.put(program.number, open);
    }
  }

  /** Compares up to the first difference. One member speaks for all of the program's own shape. */
  private List<Compared> compareWithClass(
      List<Member> members, Member program, @Nullable KnownPacket telling, String stage) {
    List<Compared> results = new ArrayList<>();
    boolean spokenFor = false;
    for (Member member : members) {
      boolean alike = member.shape.equals(program.shape);
      if (alike && spokenFor) {
        continue;
      }
      spokenFor |= alike;
      // Fingerprints miss a difference in a field that only one of two shapes has.
      List<KnownPacket> likely =
          telling != null ? List.of(telling) : alike ? List.of() : comparer.packets();
      Member left = member.number < program.number ? member : program;
      Member right = member.number < program.number ? program : member;
      String step = stage + program.program() + " against " + member.program();
      results.add(
          new Compared(
              left.number,
              right.number,
              comparer.compare(step, left.loaded, right.loaded, likely)));
      if (!results.get(results.size() - 1).agree()) {
        break;
      }
    }
    return results;
  }

  private void justify(List<Compared> results) {
    for (Compared compared : results) {
      if (compared.decision != null) {
        observer.justified(compared.left, compared.right, compared.decision);
      }
    }
  }

  private static Unclassified failure(
      String program, @Nullable String against, RuntimeException cause) {
    return cause instanceof Refusal refusal
        ? new Refused(program, against, refusal)
        : new Undecided(program, against, (Stopped) cause);
  }
}
