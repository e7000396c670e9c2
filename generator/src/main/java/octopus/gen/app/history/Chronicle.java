package octopus.gen.app.history;

import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import octopus.gen.app.compare.Decision;
import octopus.gen.app.compare.Finding;
import octopus.gen.app.compare.FindingJson;
import octopus.gen.app.compare.ScopeLines;
import octopus.gen.app.output.Console;
import octopus.gen.app.session.Failure;
import octopus.gen.app.session.Reply;
import octopus.gen.app.session.Status;
import octopus.gen.present.packet.Printable;
import octopus.gen.trusted.compare.Verdict;
import octopus.gen.trusted.read.source.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * What the steps of a history came to, in words and for scripts. A decision is put into words at
 * once, so that a long history does not hold every automaton.
 */
public final class Chronicle {
  /** Off a terminal there is no progress line, so a long run says this often where it is. */
  private static final long NOTICE_NANOSECONDS = 10_000_000_000L;

  /**
   * One step: a verdict with all that a comparison gives, or else a status and a message.
   *
   * @param against the version that it was compared with, if it could be read
   * @param evidence the name of its check in the folder of evidence
   */
  @JsonPropertyOrder({"name", "against", "finding", "evidence", "status", "failure"})
  public record StepJson(
      String name,
      @Nullable String against,
      @JsonUnwrapped @Nullable FindingJson finding,
      @Nullable String evidence,
      @Nullable Status status,
      @JsonUnwrapped @Nullable Failure failure) {}

  /** A version and the one that it is compared with, which is negative if there is none. */
  private record Link(int version, int against) {}

  /** One comparison, which stands for several steps where the text stays the same. */
  static final class Entry {
    private final List<Link> steps = new ArrayList<>();
    private final Reply explanation = new Reply(Status.OK);
    private @Nullable Verdict verdict;
    private @Nullable FindingJson finding;
    private boolean itself;
    @Nullable String evidence;
    @Nullable RuntimeException failure;

    Status status() {
      if (failure != null) {
        return failure instanceof Refusal ? Status.ERROR : Status.UNDECIDED;
      }
      return verdict == Verdict.DIFFERENT ? Status.DIFFERENT : Status.OK;
    }
  }

  private final Versions versions;
  private final Console console;
  private final List<Entry> entries = new ArrayList<>();

  /** Each option and omission, with the versions whose steps have it. */
  private final Map<String, List<Integer>> scope = new LinkedHashMap<>();

  /** By their text after the place, since each version has the same ones in a file of its own. */
  private final Map<String, String> warnings = new LinkedHashMap<>();

  private int comparisons;

  private long lastNotice = System.nanoTime();

  public Chronicle(Versions versions, Console console) {
    this.versions = versions;
    this.console = console;
    versions.warnings().forEach(this::warn);
  }

  /** Says where a long run is. */
  void show(String label) {
    if (console.showsProgress()) {
      console.progress(label);
    } else if (System.nanoTime() - lastNotice > NOTICE_NANOSECONDS) {
      console.notice("octopus-gen: at " + label);
      lastNotice = System.nanoTime();
    }
  }

  Entry add(int version, int against, Decision decision) {
    Entry entry = add(version, against);
    entry.verdict = decision.verdict();
    entry.itself = decision.pairing().left().equals(decision.pairing().right());
    entry.finding = console.isJson() ? FindingJson.of(decision) : null;
    Finding finding = new Finding(decision);
    if (entry.verdict == Verdict.DIFFERENT) {
      finding.describeParsers(entry.explanation, console);
    }
    for (String remark : ScopeLines.remarks(decision)) {
      scope.computeIfAbsent(remark, first -> new ArrayList<>()).add(version);
    }
    comparisons++;
    for (String warning : decision.warnings()) {
      // One about an option has no file to tell which step it is of.
      warn(warning, warning.startsWith("--") ? "; at " + versions.title(version) : "");
    }
    return entry;
  }

  Entry add(int version, int against) {
    Entry entry = new Entry();
    entry.steps.add(new Link(version, against));
    entries.add(entry);
    return entry;
  }

  /** A further step with the same two texts as the last. */
  void repeat(int version, int against) {
    entries.get(entries.size() - 1).steps.add(new Link(version, against));
  }

  void warn(String warning) {
    warn(warning, "");
  }

  private void warn(String warning, String where) {
    warnings.putIfAbsent(warning.substring(warning.indexOf(": ") + 1), warning + where);
  }

  public List<String> warnings() {
    return List.copyOf(warnings.values());
  }

  /** The worst of the steps'. */
  public Status status() {
    Status status = Status.OK;
    for (Entry entry : entries) {
      status = status.and(entry.status());
    }
    return status;
  }

  public boolean hasVerdict() {
    return entries.stream().anyMatch(entry -> entry.failure == null);
  }

  /** One word for all the steps: a difference if there is one, or else the weakest. */
  public String verdict() {
    Verdict weakest = Verdict.EQUIVALENT;
    for (Entry entry : entries) {
      if (entry.failure == null && entry.verdict != null) {
        weakest = weakest.and(entry.verdict);
      }
    }
    return weakest == Verdict.DIFFERENT || status() == Status.OK ? weakest.toString() : "undecided";
  }

  public List<StepJson> json() {
    List<StepJson> json = new ArrayList<>();
    for (Entry entry : entries) {
      RuntimeException cause = entry.failure;
      for (Link step : entry.steps) {
        String name = versions.name(step.version());
        String against = step.against() < 0 ? null : versions.name(step.against());
        if (cause == null) {
          json.add(new StepJson(name, against, entry.finding, entry.evidence, null, null));
        } else {
          Failure failure =
              cause instanceof Refusal refusal
                  ? Failure.of(refusal)
                  : Failure.of(cause.getMessage());
          json.add(new StepJson(name, against, null, null, entry.status(), failure));
        }
      }
    }
    return json;
  }

  /** Adds each step whose claim does not hold, and then how many there are of each kind. */
  public void describe(Reply reply, int passedOver) {
    Map<String, Integer> counts = new LinkedHashMap<>();
    int steps = 0;
    boolean gap = false;
    for (Entry entry : entries) {
      counts.merge(outcome(entry), entry.steps.size(), Integer::sum);
      steps += entry.steps.size();
      int against = entry.steps.get(0).against();
      if (entry.status() != Status.OK || (gap && against >= 0)) {
        describe(entry, gap && against >= 0, reply);
      }
      gap = against < 0;
    }
    List<String> parts = new ArrayList<>();
    counts.forEach((outcome, count) -> parts.add(count + " " + outcome));
    reply.line(counted(steps, "step") + (steps == 0 ? "" : ": " + String.join(", ", parts)));
    if (passedOver > 0) {
      reply.line("passed over: " + counted(passedOver, "commit") + " with the program untouched");
    }
  }

  private static String outcome(Entry entry) {
    if (entry.failure == null) {
      return String.valueOf(entry.verdict);
    } else if (entry.status() == Status.UNDECIDED) {
      return "undecided";
    }
    return entry.steps.get(0).against() < 0 ? "unreadable" : "refused";
  }

  private void describe(Entry entry, boolean acrossGap, Reply reply) {
    Link step = entry.steps.get(0);
    String title = versions.title(step.version());
    boolean holds = entry.status() == Status.OK;
    reply.text(Printable.of(title + ": ") + console.painted(outcome(entry), holds));
    reply.line(acrossGap ? ", against " + versions.title(step.against()) : "");
    if (entry.failure instanceof Refusal refusal) {
      reply.remark(refusal);
      reply.remark("  in " + (step.against() < 0 ? "reading " : "comparing ") + title);
    } else if (entry.failure != null) {
      reply.remark(title + ": undecided: " + entry.failure.getMessage());
    } else if (!holds) {
      if (entry.itself) {
        String more = entry.steps.size() == 1 ? "" : " for " + entry.steps.size() + " steps";
        reply.line("  the text stays the same" + more + ", but it fails the claim against itself");
      }
      reply.text(entry.explanation);
    }
    reply.line("");
  }

  /** The options and omissions. One that only some steps have says where it first is. */
  public List<String> scope() {
    List<String> lines = new ArrayList<>();
    scope.forEach(
        (remark, steps) -> {
          String where =
              (steps.size() == 1 ? "; at " : "; first at ") + versions.title(steps.get(0));
          (steps.size() == comparisons ? remark : remark + where).lines().forEach(lines::add);
        });
    return lines;
  }

  private static String counted(int count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
