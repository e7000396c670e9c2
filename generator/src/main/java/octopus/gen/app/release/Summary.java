package octopus.gen.app.release;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import octopus.gen.app.compare.Request;
import octopus.gen.app.compare.Result;
import octopus.gen.app.compare.Sources;
import octopus.gen.app.compare.Subject;
import octopus.gen.app.release.Outcome.Status;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.model.automaton.Evidence.Counterexample;

/** The results for a person. Like all evidence, they hold no time, host or absolute path. */
final class Summary {
  private static final String LEVELS =
      """

      A check compares up to its level, and beyond that only what it requires:
        acceptance  which packets are accepted, and where their payload starts
        headers     also the headers of accepted packets
        outputs     also their metadata
        all         also the errors, and the outputs of rejected packets
      """;

  private Summary() {}

  static String of(Report report, String version) {
    int missed = report.count(Status.MISSED);
    StringBuilder text = new StringBuilder();
    text.append("Parser evidence, written by octopus-gen ").append(version).append('\n');
    text.append("To audit it, give this folder to octopus-check.\n\n");
    text.append("Checks with the expected verdict: ").append(report.count(Status.PASSED));
    text.append(" of ").append(report.outcomes().size());
    text.append(missed == 0 ? ".\n" : ". THIS EVIDENCE FAILS ITS AUDIT.\n");
    for (Outcome outcome : report.outcomes()) {
      text.append('\n').append(printable(outcome.name() + ": " + outcome.message())).append('\n');
      for (String line : outcome.details()) {
        text.append("  ").append(printable(line)).append('\n');
      }
    }
    return text.append(LEVELS).toString();
  }

  /** What a check compared, what it left out, and any difference that it found. */
  static List<String> details(Check check, Result result) {
    Request request = check.request();
    Claim claim = result.problem().claim();
    List<String> lines = new ArrayList<>();
    lines.add("left: " + side(request.left(), result.left()));
    lines.add("right: " + side(request.right(), result.right()));
    lines.add("compare: " + request.question().compare());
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
    if (result.evidence() instanceof Counterexample example) {
      lines.add(
          ("packet of " + example.packet().length() + " bits: " + example.packet().hex()).strip());
    }
    return List.copyOf(lines);
  }

  /** The text with an escape for whatever could start a line, steer a terminal or break XML. */
  static String printable(String text) {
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

  private static String side(Subject subject, Sources sources) {
    StringBuilder text = new StringBuilder(sources.files().get(0).path());
    if (sources.revision() != null) {
      text.append(" at ").append(subject.program().split(":", 3)[1]);
      text.append(" (commit ").append(sources.revision()).append(')');
    }
    if (subject.parser() != null) {
      text.append(", parser ").append(subject.parser());
    }
    for (String define : sources.defines()) {
      text.append(", -D").append(define);
    }
    return text.toString();
  }
}
