package octopus.gen.app.compare;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import octopus.gen.present.packet.Printable;
import octopus.gen.trusted.compare.RecordedOptions;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.translate.claim.ClaimOption;
import octopus.gen.trusted.translate.claim.Level;
import octopus.gen.trusted.translate.claim.Question;

/** The lines that keep a verdict from being read as more than it is. */
public final class ScopeLines {
  /** More omissions than this with one reason share a line. */
  private static final int FEW = 3;

  private static final int COLUMNS = 100;

  private final Question asked;
  private final List<String> shared;

  /** A pair that lacks a side takes no options, so it has no say in what is shared. */
  ScopeLines(Decision decision) {
    asked = decision.pairing().question();
    List<String> common = null;
    for (Result result : decision.results()) {
      if (!result.pair().isOneSided()) {
        List<String> remarks = remarks(result.problem().claim());
        common = common == null ? remarks : common;
        common.retainAll(remarks);
      }
    }
    shared = common == null ? remarks(decision.results().get(0).problem().claim()) : common;
  }

  /** What was compared, and the options and omissions that all the parsers have. */
  List<String> shared() {
    List<String> lines = lines(shared);
    lines.add(0, level(asked));
    return lines;
  }

  /**
   * The same for one claim of a list of changes. A field that one side lacks and none writes is no
   * change.
   */
  public static List<String> of(Question asked, Claim claim) {
    List<String> lines =
        lines(
            remarks(
                claim.options(),
                claim.notCompared().stream()
                    .filter(it -> !it.reason().endsWith(Claim.UNWRITTEN))
                    .toList()));
    lines.add(0, level(asked));
    return lines;
  }

  /** The further options and omissions of one pair. */
  List<String> own(Result result) {
    List<String> own = remarks(result.problem().claim());
    own.removeAll(shared);
    return lines(own);
  }

  /** What a question compares, and what it does not. */
  public static String level(Question question) {
    Level level = question.level();
    boolean required = !question.formulas(ClaimOption.REQUIRE).isEmpty();
    String compared =
        switch (level) {
          case ACCEPTANCE -> "acceptance, payload offset";
          case HEADERS -> "acceptance, payload offset, headers";
          case OUTPUTS -> "acceptance, payload offset, headers, metadata";
          case ALL -> "acceptance, payload offset, headers, metadata, errors, rejected packets";
        };
    String rest =
        switch (level) {
          case ACCEPTANCE -> "; not compared: headers, metadata, errors";
          case HEADERS -> "; not compared: metadata, errors";
          case OUTPUTS -> "; not compared: errors, the outputs of rejected packets";
          case ALL -> "; not compared: the payload offset after PacketTooShort";
        };
    return "compared: "
        + compared
        + (required ? ", --require" : "")
        + (question.deparsers() ? ", deparsers" : "")
        + rest
        + (question.deparsers() ? ", other controls" : ", controls and deparsers");
  }

  /** The options and omissions of all the pairs, each once. One may have several lines. */
  public static List<String> remarks(Decision decision) {
    return decision.results().stream()
        .flatMap(it -> remarks(it.problem().claim()).stream())
        .distinct()
        .toList();
  }

  /** A claim's options and omissions, each as a text that may have several lines. */
  private static List<String> remarks(Claim claim) {
    return remarks(claim.options(), claim.notCompared());
  }

  private static List<String> remarks(List<Claim.Option> options, List<Claim.Omission> omissions) {
    List<String> remarks = new ArrayList<>();
    for (Claim.Option option : options) {
      if (option.name().equals("from-wire")) {
        remarks.add("  --from-wire");
      } else if (!List.of("compare", "deparsers", RecordedOptions.PLACE, RecordedOptions.PART)
          .contains(option.name())) {
        // A formula keeps its lines, or a comment in it would seem to swallow the rest.
        String start = "  --" + option.name() + " ";
        String indent = "\n" + " ".repeat(start.length());
        remarks.add(start + option.value().replace('\t', ' ').replace("\n", indent));
      }
    }
    Map<String, List<String>> pathsByReason = new LinkedHashMap<>();
    for (Claim.Omission omission : omissions) {
      if (omission.reason().equals(Claim.PADDING)) {
        continue;
      }
      String reason = "(" + Printable.of(omission.reason()) + ")";
      pathsByReason.putIfAbsent(reason, new ArrayList<>());
      pathsByReason.get(reason).add(Printable.of(omission.path()));
    }
    for (Map.Entry<String, List<String>> group : pathsByReason.entrySet()) {
      if (group.getValue().size() > FEW) {
        remarks.add(wrapped("  not compared " + group.getKey() + ":", group.getValue()));
        continue;
      }
      for (String path : group.getValue()) {
        remarks.add("  not compared: " + path + " " + group.getKey());
      }
    }

    return remarks;
  }

  private static String wrapped(String start, List<String> paths) {
    StringBuilder text = new StringBuilder(start);
    int lineStart = 0;
    for (String path : paths) {
      if (text.length() - lineStart + path.length() + ", ".length() > COLUMNS) {
        lineStart = text.length() + 1;
        text.append("\n   ");
      }
      text.append(' ').append(path).append(',');
    }
    return text.substring(0, text.length() - 1);
  }

  private static List<String> lines(List<String> remarks) {
    List<String> lines = new ArrayList<>();
    for (String remark : remarks) {
      lines.addAll(List.of(remark.split("\n", -1)));
    }
    return lines;
  }
}
