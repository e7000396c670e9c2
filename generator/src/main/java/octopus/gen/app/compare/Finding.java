package octopus.gen.app.compare;

import java.util.ArrayList;
import java.util.List;
import octopus.gen.app.output.Console;
import octopus.gen.app.session.Reply;
import octopus.gen.app.session.Status;
import octopus.gen.app.session.Worker;
import octopus.gen.present.changes.Change;
import octopus.gen.present.explain.Differences;
import octopus.gen.present.explain.Explanation;
import octopus.gen.present.explain.Suggestion;
import octopus.gen.present.packet.Pcap;
import octopus.gen.present.packet.Printable;
import octopus.gen.present.report.Page;
import octopus.gen.trusted.compare.Pairing;
import octopus.gen.trusted.compare.Verdict;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.translate.claim.ClaimOption;
import octopus.gen.trusted.translate.claim.Level;
import octopus.gen.trusted.translate.claim.Question;
import org.jspecify.annotations.Nullable;

/** A decision in words: the verdict, what it rests on, what it leaves out, and the differences. */
public record Finding(Decision decision) {
  private static final String WAYS_OUT =
      """

      Only the outputs differ here. Pair what was renamed with --map LEFT=RIGHT, leave an output out
      with --ignore PATH, or compare none with --compare acceptance.
      """;

  public Status status() {
    return decision.verdict() == Verdict.DIFFERENT ? Status.DIFFERENT : Status.OK;
  }

  /** Adds all of it to a reply's text. */
  public void describe(Reply reply, Console console) {
    Verdict verdict = decision.verdict();
    reply.text(painted(verdict, console));
    reply.line(verdict == Verdict.CONDITIONAL ? ": equivalent under the conditions below" : "");
    for (String line : scope()) {
      reply.line(line);
    }
    describeParsers(reply, console);
  }

  /** Adds what follows the verdict and its scope: a line for each parser, and the differences. */
  public void describeParsers(Reply reply, Console console) {
    boolean whole = decision.pairing().isWhole();
    ScopeLines scope = new ScopeLines(decision);
    for (Result result : whole ? decision.results() : List.<Result>of()) {
      reply.text(Printable.of(result.pair() + ": ") + painted(result.verdict(), console));
      reply.line(result.pair().isOneSided() ? "; " + absence(result) : "");
      scope.own(result).forEach(reply::line);
    }
    for (Decision.Open open : decision.open()) {
      reply.line(open.pair() + ": undecided: " + open.reason());
    }
    reply.text(differences(console.hasColour()));
  }

  private String differences(boolean colour) {
    StringBuilder text = new StringBuilder();
    for (Result result : decision.results()) {
      String heading = "\nin " + Printable.of(result.pair().toString()) + ":\n";
      Differences differences = result.differences();
      if (differences != null) {
        if (decision.pairing().isWhole()) {
          text.append(heading);
        }
        text.append(differences.text(colour));
      }
      for (Change change : result.changes()) {
        text.append(heading);
        lines(change).forEach(line -> text.append(Printable.of(line)).append('\n'));
      }
    }
    return text
        + (decision.results().stream().anyMatch(this::differsInOutputsAlone) ? WAYS_OUT : "");
  }

  private boolean differsInOutputsAlone(Result result) {
    Differences differences = result.differences();
    Question question = decision.pairing().question();
    return differences != null
        && question.level() != Level.ACCEPTANCE
        && question.formulas(ClaimOption.REQUIRE).isEmpty()
        && differences.list().stream()
            .allMatch(
                it ->
                    it.left().accepted() == it.right().accepted()
                        && (!it.left().accepted()
                            || it.left().consumed() == it.right().consumed()));
  }

  /** A difference of deparsers, with the rule that allows it. */
  static List<String> lines(Change change) {
    List<String> lines = new ArrayList<>(List.of(change.sentence()));
    change
        .lines()
        .forEach(it -> lines.add("  " + it.side() + ": " + it.position() + ": " + it.text()));
    change
        .rules()
        .forEach(it -> lines.add("if this is intended, add " + Suggestion.of(it).quoted()));
    return lines;
  }

  /** What was compared, and the options and omissions that all the parsers share. */
  public List<String> scope() {
    return new ScopeLines(decision).shared();
  }

  public byte[] page(Progress progress) {
    Pairing pairing = decision.pairing();
    ScopeLines lines = new ScopeLines(decision);
    List<String> scope = lines.shared();
    decision.open().forEach(open -> scope.add(open.pair() + ": undecided: " + open.reason()));
    List<Page.Part> parts = new ArrayList<>();
    for (Result result : decision.results()) {
      List<String> own = lines.own(result);
      if (result.pair().isOneSided()) {
        own.add(absence(result));
      }
      result.changes().forEach(change -> own.addAll(lines(change)));
      String name = pairing.isWhole() ? result.pair().toString() : "";
      parts.add(
          new Page.Part(
                  name, result.verdict().toString(), own, result.problem(), result.differences())
              .of(result.translated()));
    }
    Page.Heading heading =
        new Page.Heading(
            pairing.left().subject().program(),
            pairing.right().subject().program(),
            decision.verdict().toString(),
            scope);
    return page(heading, parts, progress);
  }

  /** A page whose graphs are left out if the time limit falls before they are drawn. */
  public static byte[] page(Page.Heading heading, List<Page.Part> parts, Progress progress) {
    return Worker.dispensable(
        progress,
        () -> Page.of(heading, parts, progress),
        reason -> {
          Progress over = new Progress();
          over.cancel(reason);
          return Page.of(heading, parts, over);
        });
  }

  /** The differences as a plain comparison prints them, with no colour. */
  public List<String> explanation() {
    return differences(false).lines().toList();
  }

  /** The packets of all the differences. With none it is empty, so that no earlier one is left. */
  public byte[] capture() {
    Differences all = allDifferences();
    return Pcap.write(all == null ? List.of() : all.packets());
  }

  public List<String> captureWarnings() {
    Differences all = allDifferences();
    return all == null ? List.of() : all.pcapWarnings();
  }

  /** Why a pair that lacks a side differs. */
  public static String absence(Result result) {
    return "only the " + (result.pair().left() == null ? "right" : "left") + " has a parser here";
  }

  /** Those of every parser in turn; null if none is explained. */
  @Nullable Differences allDifferences() {
    List<Explanation> all = new ArrayList<>();
    String shortfall = null;
    boolean onlyWhenTruncated = decision.open().isEmpty();
    for (Result result : decision.results()) {
      Differences own = result.differences();
      if (own != null) {
        all.addAll(own.list());
        shortfall = shortfall == null ? own.shortfall() : shortfall;
      }
      onlyWhenTruncated &=
          own == null ? result.verdict() != Verdict.DIFFERENT : own.onlyWhenTruncated();
    }
    return all.isEmpty() ? null : new Differences(all, onlyWhenTruncated, shortfall);
  }

  private static String painted(Verdict verdict, Console console) {
    return console.painted(verdict.toString(), verdict != Verdict.DIFFERENT);
  }
}
