package octopus.gen.app.compare;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import octopus.gen.app.session.Worker;
import octopus.gen.trusted.compare.Loaded;
import octopus.gen.trusted.compare.Pairing;
import octopus.gen.trusted.compare.Subject;
import octopus.gen.trusted.compare.TranslatedPair;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.model.target.Target;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.read.p4.Reader;
import octopus.gen.trusted.read.source.FileTree;
import octopus.gen.trusted.read.source.SourceFile;
import octopus.gen.trusted.translate.claim.Question;
import org.jspecify.annotations.Nullable;

/** Questions and translations for tests, by the way that the commands take. */
public final class Asked {
  private Asked() {}

  /** Options as on a command line, each name followed by its value. */
  public static List<Claim.Option> options(String... words) {
    List<Claim.Option> options = new ArrayList<>();
    for (int i = 0; i < words.length; i += 2) {
      options.add(new Claim.Option(words[i].substring(2), words[i + 1]));
    }
    return options;
  }

  public static Question question(String... words) {
    return Question.of(options(words), null);
  }

  /** Decides a request as the commands do, on a thread with their stack. */
  public static Decision decide(Request request) {
    Progress progress = new Progress();
    return Worker.start(
            progress, () -> Comparison.PLAIN.decide(Comparison.read(request, progress), progress))
        .await(request.timeout());
  }

  /** A program that is read from a tree of files. */
  public static Loaded loaded(
      FileTree tree, Path main, @Nullable String parser, @Nullable Target target) {
    Loaded.Origin origin =
        new Loaded.Origin() {
          @Override
          public Loaded read(Subject subject, @Nullable SourceFile earlier) {
            return new Loaded(
                this,
                subject,
                null,
                Reader.program(tree, main, List.of(), List.of(), subject.target()));
          }
        };
    return origin.read(new Subject(main.toString(), List.of(), List.of(), parser, target), null);
  }

  /** The one pair of parsers that two programs have. */
  public static TranslatedPair translated(Loaded left, Loaded right, Question question) {
    return Comparison.translate(Pairing.of(left, right, question), new Progress()).get(0);
  }
}
