package octopus.gen.app.compare;

import java.util.ArrayList;
import java.util.List;
import octopus.gen.app.output.Console;
import octopus.gen.app.session.Reply;
import octopus.gen.app.session.Status;
import octopus.gen.present.explain.Differences;
import octopus.gen.present.explain.Explanation;
import octopus.gen.present.explain.Renames;
import octopus.gen.present.explain.Suggestion;
import octopus.gen.present.packet.Pcap;
import octopus.gen.present.packet.Printable;
import octopus.gen.present.report.Page;
import octopus.gen.trusted.compare.Pairing;
import octopus.gen.trusted.compare.Posed;
import octopus.gen.trusted.compare.Verdict;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.progress.Progress;
import org.jspecify.annotations.Nullable;

/** A decision in words: the verdict, what it rests on, what it leaves out, and the differences. */
public record Finding(Decision decision) {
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
    for (Result result : whole ? decision.results() : List.<Result>of()) {
      reply.text(Printable.of(result.pair() + ": ") + painted(result.verdict(), console));
      reply.line(result.pair().isOneSided() ? "; " + absence(result) : "");
      ownScope(result).forEach(reply::line);
    }
    for (Decision.Open open : decision.open()) {
      reply.line(open.pair() + ": undecided: " + open.reason());
    }
    for (Result result : decision.results()) {
      Differences differences = result.differences();
      if (differences != null) {
        if (whole) {
          reply.line("");
          reply.line("in " + result.pair() + ":");
        }
        reply.text(differences.text(console.hasColour()));
      }
    }
  }

  /** What was compared, and the options and omissions that all the parsers share. */
  public List<String> scope() {
    Pairing pairing = decision.pairing();
    List<String> lines = new ArrayList<>();
    lines.add(LevelScope.of(pairing.options().compare(), !pairing.options().require().isEmpty()));
    lines.addAll(lines(sharedRemarks()));
    return lines;
  }

  public byte[] page(Progress progress) {
    Pairing pairing = decision.pairing();
    List<String> scope = new ArrayList<>(scope());
    decision.open().forEach(open -> scope.add(open.pair() + ": undecided: " + open.reason()));
    List<Page.Part> parts = new ArrayList<>();
    for (Result result : decision.results()) {
      List<String> own = new ArrayList<>(ownScope(result));
      if (result.pair().isOneSided()) {
        own.add(absence(result));
      }
      String name = pairing.isWhole() ? result.pair().toString() : "";
      parts.add(
          new Page.Part(
              name, result.verdict().toString(), own, result.problem(), result.differences()));
    }
    Page.Heading heading =
        new Page.Heading(
            pairing.left().subject().program(),
            pairing.right().subject().program(),
            decision.verdict().toString(),
            scope);
    return Page.of(heading, parts, progress);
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

  private List<String> ownScope(Result result) {
    List<String> own = remarks(result);
    own.removeAll(sharedRemarks());
    return lines(own);
  }

  /** A pair that lacks a side takes no options, so it has no say in what is shared. */
  private List<String> sharedRemarks() {
    List<String> shared = null;
    for (Result result : decision.results()) {
      if (result.pair().isOneSided()) {
        continue;
      } else if (shared == null) {
        shared = remarks(result);
      }
      shared.retainAll(remarks(result));
    }
    return shared == null ? remarks(decision.results().get(0)) : shared;
  }

  /** A claim's options and omissions, each as a text that may have several lines. */
  private static List<String> remarks(Result result) {
    Claim claim = result.problem().claim();
    List<String> remarks = new ArrayList<>();
    for (Claim.Option option : claim.options()) {
      if (option.name().equals("from-wire")) {
        remarks.add("  --from-wire");
      } else if (!option.name().equals("compare") && !option.name().equals(Posed.PLACE)) {
        // A formula keeps its lines, or a comment in it would seem to swallow the rest.
        String start = "  --" + option.name() + " ";
        String indent = "\n" + " ".repeat(start.length());
        remarks.add(start + option.value().replace('\t', ' ').replace("\n", indent));
      }
    }
    for (Claim.Omission omission : claim.notCompared()) {
      remarks.add(
          Printable.of("  not compared: " + omission.path() + " (" + omission.reason() + ")"));
    }
    for (Suggestion map : Renames.ofOmissions(result.problem())) {
      remarks.add(Printable.of("  if that is one field, renamed, add " + map.quoted()));
    }
    return remarks;
  }

  private static List<String> lines(List<String> remarks) {
    List<String> lines = new ArrayList<>();
    for (String remark : remarks) {
      lines.addAll(List.of(remark.split("\n", -1)));
    }
    return lines;
  }

  private static String painted(Verdict verdict, Console console) {
    return console.painted(verdict.toString(), verdict != Verdict.DIFFERENT);
  }
}
