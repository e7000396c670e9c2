package octopus.gen.app.changes;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import octopus.gen.app.compare.Finding;
import octopus.gen.app.compare.Request;
import octopus.gen.app.output.Console;
import octopus.gen.app.session.Reply;
import octopus.gen.app.session.Status;
import octopus.gen.present.changes.Change;
import octopus.gen.present.explain.Differences;
import octopus.gen.present.explain.Explanation;
import octopus.gen.present.packet.Printable;
import octopus.gen.present.report.Page;
import octopus.gen.trusted.compare.TranslatedPair;
import octopus.gen.trusted.model.automaton.Packet;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.translate.claim.Rule;

/**
 * A list of changes for a terminal, as a file of rules, and as a page.
 *
 * @param noun what an entry is called, such as {@code change}
 */
public record ChangeText(ChangeList list, String noun) {
  /** A longer packet is cut short in text; the JSON and the capture have all of it. */
  private static final int PACKET_BYTES = 128;

  /** Adds the list to a reply's text. */
  public void describe(Reply reply, Console console) {
    reply.text(
        console.painted(Printable.of(list.headline(noun)), list.status() == Status.OK) + "\n");
    list.scope().forEach(reply::line);
    int number = 0;
    for (ChangeList.Entry entry : list.entries) {
      reply.line("");
      reply.line(
          ++number + ". " + (entry.change().allowed() ? "(allowed) " : "") + entry.sentence());
      details(entry).forEach(line -> reply.line("   " + line));
    }
    if (!list.entries.isEmpty() || !list.isComplete()) {
      reply.line("");
    }
    list.shortfalls.forEach(reason -> reply.line("incomplete: " + reason));
    if (list.isComplete() && list.confirmed) {
      reply.line("confirmed by octopus-check");
    }
  }

  /** What each side does, the packet, and the rules. */
  static List<String> details(ChangeList.Entry entry) {
    Change change = entry.change();
    List<String> lines = new ArrayList<>();
    Side last = null;
    for (Change.Line line : change.lines()) {
      String label =
          line.side() == last || change.kind() == Rule.Kind.ROUNDTRIP
              ? ""
              : line.side() == Side.LEFT ? "before" : "now";
      lines.add(
          labelled(
              label,
              (line.position() == null ? "" : Printable.line(line.position()) + ": ")
                  + line.text()));
      last = line.side();
    }
    if (change.packet() != null) {
      lines.add(labelled("packet", hex(change.packet())));
    }
    if (change.emitted() != null) {
      lines.add(labelled("emitted", hex(change.emitted())));
    }
    if (change.explanation() != null) {
      change.explanation().dependences().stream()
          .filter(
              it ->
                  it.kind() != Explanation.Dependence.Kind.INPUT
                      || !it.value().matches("0|0x0+|false"))
          .limit(2)
          .forEach(it -> lines.add(labelled("with", it.sentence())));
    }
    entry.rules().forEach(rule -> lines.add(labelled("rule", rule.text())));
    return lines;
  }

  private static String labelled(String label, String text) {
    return "%-8s%s".formatted(label, text);
  }

  private static String hex(Packet packet) {
    String hex = packet.hex();
    return hex.isEmpty()
        ? "(empty)"
        : hex.length() <= 2 * PACKET_BYTES
            ? hex
            : hex.substring(0, 2 * PACKET_BYTES)
                + "... ("
                + Printable.length(packet.length())
                + ")";
  }

  /** The file that allows just this list. */
  public byte[] rules() {
    StringBuilder text =
        new StringBuilder(
            """
            # What may differ, and for which packets. Give this file to octopus-gen as --allow @FILE.
            # With --base, a rule excuses nothing once it has been merged, and can then be deleted.
            """);
    list.shortfalls.forEach(reason -> text.append(comment("The list is incomplete: " + reason)));
    Set<String> written = new HashSet<>();
    for (ChangeList.Entry entry : list.entries) {
      List<String> rules = entry.rules().stream().map(Rule::text).filter(written::add).toList();
      if (!rules.isEmpty()) {
        text.append('\n').append(comment(entry.sentence()));
        rules.forEach(rule -> text.append(rule.replace(" || ", "\n    || ")).append('\n'));
      }
    }
    return text.toString().getBytes(StandardCharsets.UTF_8);
  }

  private static String comment(String text) {
    return "# " + Printable.of(text) + "\n";
  }

  /** The report, with each pair's parse graphs and the packets of its changes. */
  public byte[] page(Progress progress) {
    List<String> scope = new ArrayList<>(List.of(list.headline(noun)));
    scope.addAll(list.scope());
    list.shortfalls.forEach(reason -> scope.add("incomplete: " + reason));
    for (ChangeList.Entry entry : list.entries) {
      scope.add((entry.change().allowed() ? "allowed: " : "") + entry.sentence());
      details(entry).forEach(line -> scope.add("  " + line));
    }
    List<Page.Part> parts = new ArrayList<>();
    for (ChangeList.Part part : list.parts) {
      List<Change> changes = part.listing().changes();
      List<Explanation> explained =
          changes.stream().map(Change::explanation).filter(Objects::nonNull).toList();
      String verdict =
          !changes.isEmpty()
              ? "different"
              : part.result() == null ? "undecided" : part.result().verdict().toString();
      TranslatedPair pair = part.listing().pair();
      parts.add(
          new Page.Part(
                  list.parts.size() == 1 ? "" : Review.prefix(part.job()) + pair.pair(),
                  verdict,
                  List.of(),
                  pair.unabridged(),
                  explained.isEmpty() ? null : new Differences(explained, false, null))
              .of(pair));
    }
    Request first = list.jobs.get(0).request();
    String verdict =
        list.status() != Status.OK
            ? list.status().toString()
            : list.entries.isEmpty() ? "equivalent" : "conditional";
    return Finding.page(
        new Page.Heading(first.left().program(), first.right().program(), verdict, scope),
        parts,
        progress);
  }
}
