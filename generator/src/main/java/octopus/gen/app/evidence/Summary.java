package octopus.gen.app.evidence;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import octopus.gen.app.compare.Finding;
import octopus.gen.app.compare.Result;
import octopus.gen.app.session.Version;
import octopus.gen.trusted.compare.Sources;
import octopus.gen.trusted.compare.Subject;
import octopus.gen.trusted.compare.TranslatedPair;
import octopus.gen.trusted.compare.Verdict;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.model.automaton.Evidence.Counterexample;
import octopus.gen.trusted.model.automaton.Side;
import org.jspecify.annotations.Nullable;

/** The results for a person. Like all evidence, they hold no time, host or absolute path. */
public final class Summary {
  private static final String LEVELS =
      """

      A check compares up to its level, and beyond that only what it requires:
        acceptance  which packets are accepted, and where their payload starts
        headers     also the headers of accepted packets
        outputs     also their metadata
        all         also the errors, and the outputs of rejected packets
      """;

  private final StringBuilder entries = new StringBuilder();
  private int checks;
  private int passed;

  Summary() {}

  void add(String check, Result result, Verdict expect) {
    checks++;
    passed += result.verdict() == expect ? 1 : 0;
    entries
        .append('\n')
        .append(printable(check + ": " + message(result.verdict(), expect)))
        .append('\n');
    for (String line : details(result)) {
      entries.append("  ").append(printable(line)).append('\n');
    }
  }

  /** The reason is left out, since it may hold a time or a path. */
  void addOpen(String name) {
    entries.append('\n').append(printable(name + " has no verdict, and so no check.")).append('\n');
  }

  String text() {
    return "Parser evidence, written by octopus-gen "
        + Version.current()
        + "\nTo audit it, give this folder to octopus-check.\n\nChecks with the expected verdict: "
        + passed
        + " of "
        + checks
        + (passed == checks ? ".\n" : ". THIS EVIDENCE FAILS ITS AUDIT.\n")
        + entries
        + LEVELS;
  }

  /** A verdict in a few words. */
  public static String message(Verdict verdict, Verdict expect) {
    return verdict == expect ? verdict.toString() : verdict + ", but " + expect + " was expected";
  }

  /** What was compared, what was left out, and any difference that was found. */
  public static List<String> details(Result result) {
    TranslatedPair translated = result.translated();
    Claim claim = result.problem().claim();
    List<String> lines = new ArrayList<>();
    lines.add(
        "left: "
            + side(
                translated.pairing().left().subject(),
                translated.sources(Side.LEFT),
                translated.pair().left()));
    lines.add(
        "right: "
            + side(
                translated.pairing().right().subject(),
                translated.sources(Side.RIGHT),
                translated.pair().right()));
    lines.add("compare: " + translated.question().level());
    for (Claim.Option option : claim.options()) {
      if (!option.name().equals("compare")) {
        String indent = option.name() + ": ";
        for (String line : option.value().strip().lines().toList()) {
          lines.add(indent + line);
          indent = " ".repeat(indent.length());
        }
      }
    }
    for (Claim.Omission omission : claim.notCompared()) {
      lines.add("not compared: " + omission.path() + " (" + omission.reason() + ")");
    }
    if (result.pair().isOneSided()) {
      lines.add(Finding.absence(result));
    } else if (result.evidence() instanceof Counterexample example) {
      lines.add(
          ("packet of " + example.packet().length() + " bits: " + example.packet().hex()).strip());
    }
    return List.copyOf(lines);
  }

  /** The text with an escape for whatever could start a line, steer a terminal or break XML. */
  public static String printable(String text) {
    StringBuilder result = new StringBuilder();
    for (int point : text.codePoints().toArray()) {
      if (isPrintable(point)) {
        result.appendCodePoint(point);
      } else {
        result.append("\\u").append(HexFormat.of().toHexDigits((char) point));
      }
    }
    return result.toString();
  }

  /** By range and not by Unicode category, which would make the bytes depend on Java's version. */
  private static boolean isPrintable(int point) {
    boolean separatorOrDirection =
        (point >= 0x2028 && point <= 0x202e) || (point >= 0x2066 && point <= 0x2069);
    boolean notInXml = (point >= 0xd800 && point <= 0xdfff) || point == 0xfffe || point == 0xffff;
    return !Character.isISOControl(point) && !separatorOrDirection && !notInXml;
  }

  private static String side(Subject subject, Sources sources, @Nullable String parser) {
    StringBuilder text = new StringBuilder(sources.files().get(0).path());
    if (sources.revision() != null) {
      String given = subject.program().split(":", 3)[1];
      text.append(" at ").append(given);
      text.append(given.equals(sources.revision()) ? "" : " (commit " + sources.revision() + ")");
    }
    text.append(parser == null ? ", no parser" : ", parser " + parser);
    for (String define : sources.defines()) {
      text.append(", -D").append(define);
    }
    return text.toString();
  }
}
