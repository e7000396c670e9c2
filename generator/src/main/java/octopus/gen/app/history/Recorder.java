package octopus.gen.app.history;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import octopus.gen.app.compare.Decision;
import octopus.gen.app.compare.Finding;
import octopus.gen.app.compare.Result;
import octopus.gen.app.evidence.Bundle;
import octopus.gen.app.session.Checker;
import octopus.gen.app.session.CheckerAnswer;
import octopus.gen.app.session.Steps;
import octopus.gen.present.explain.Differences;
import octopus.gen.present.explain.Explanation;
import octopus.gen.present.packet.Pcap;
import octopus.gen.present.report.Page;
import octopus.gen.trusted.compare.Verdict;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.progress.Stopped;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.source.SourceFile;
import org.jspecify.annotations.Nullable;

/** Keeps what the user asked to have of each step: its words, its check and its files. */
public final class Recorder implements History.Observer {
  /** With a place after it, a check's name is still a file name everywhere. */
  private static final int LONGEST_NAME = 100;

  /** What to keep besides the words. */
  public record Wanted(boolean check, boolean evidence, boolean page) {}

  private final Steps steps;
  private final Checker checker;
  private final Versions versions;
  private final Wanted wanted;
  private final @Nullable Duration timeout;
  private final Chronicle chronicle;
  private final Bundle bundle = new Bundle();
  private final List<Chronicle.Entry> kept = new ArrayList<>();
  private final List<Explanation> explanations = new ArrayList<>();
  private final List<Page.Part> parts = new ArrayList<>();

  /**
   * The steps that rest on each certificate that the checker was given, by the hash of all of it
   * but its sources. Most passes and many commits leave the automata and so the proof as they are,
   * and whether a certificate is valid does not depend on its sources.
   */
  private final Map<String, List<Chronicle.Entry>> submitted =
      Collections.synchronizedMap(new LinkedHashMap<>());

  private @Nullable Decision last;
  private int lastVersion;
  private String lastCheck = "";

  /** Whether a step with no verdict has come since the last one with one. */
  private boolean interrupted;

  public Recorder(
      Steps steps,
      Checker checker,
      Chronicle chronicle,
      Versions versions,
      Wanted wanted,
      @Nullable Duration timeout) {
    this.steps = steps;
    this.checker = checker;
    this.chronicle = chronicle;
    this.versions = versions;
    this.wanted = wanted;
    this.timeout = timeout;
  }

  @Override
  public void reached(String label) {
    chronicle.show(label);
  }

  @Override
  @SuppressWarnings(
      "ReferenceEquality") // The walk hands over the very same decision, or results, again.
  public void decided(int version, int against, Decision decision) {
    if (decision == last && !interrupted) {
      chronicle.repeat(version, against);
      return;
    }
    boolean proved = last != null && decision.results() == last.results();
    last = decision;
    lastVersion = version;
    interrupted = false;
    Chronicle.Entry entry = chronicle.add(version, against, decision);
    try {
      if (wanted.check()) {
        steps.step(versions.title(version), timeout, it -> submit(entry, decision, it));
      }
      if (wanted.evidence()) {
        steps.progress().enter("certificate");
        kept.add(entry);
        if (!proved) {
          lastCheck = checkName(version);
          bundle.add(lastCheck, decision, decision.verdict());
        }
        entry.evidence = lastCheck;
      }
    } catch (Refusal | Stopped e) {
      entry.failure = e;
    }
    for (Result result : decision.results()) {
      Differences differences = result.differences();
      if (differences != null) {
        explanations.addAll(differences.list());
      }
      if (wanted.page() && result.verdict() == Verdict.DIFFERENT) {
        parts.add(part(version, decision, result));
      }
    }
  }

  @Override
  public void failed(int version, int against, RuntimeException cause) {
    interrupted = true;
    bundle.addOpen(checkName(version));
    chronicle.add(version, against).failure = cause;
  }

  private Chronicle.Entry submit(Chronicle.Entry entry, Decision decision, Progress progress) {
    progress.enter("certificate");
    for (Result result : decision.results()) {
      String hash = SourceFile.sha256(result.withoutSources());
      List<Chronicle.Entry> resting = submitted.get(hash);
      if (resting == null) {
        byte[] certificate = result.certificate();
        submitted.put(hash, new ArrayList<>(List.of(entry)));
        checker.submit(certificate, result.verdict());
      } else {
        resting.add(entry);
      }
    }
    return entry;
  }

  /** The number comes first, so that names differ and sort in the order of the steps. */
  private String checkName(int version) {
    String number = String.valueOf(version);
    String name = versions.name(version).replaceAll("[^A-Za-z0-9_.-]+|\\.+$", "_");
    return "0".repeat(String.valueOf(versions.size()).length() - number.length())
        + number
        + "-"
        + name.substring(Math.max(0, name.length() - LONGEST_NAME));
  }

  private Page.Part part(int version, Decision decision, Result result) {
    String name =
        versions.title(version) + (decision.pairing().isWhole() ? ": " + result.pair() : "");
    return new Page.Part(
            name, result.verdict().toString(), List.of(), result.problem(), result.differences())
        .of(result.translated());
  }

  /** Waits for the checker. A step whose certificate it does not confirm is undecided. */
  public void finish() {
    List<List<Chronicle.Entry>> resting = new ArrayList<>(submitted.values());
    if (resting.isEmpty()) {
      return;
    }
    try {
      List<CheckerAnswer> answers =
          steps.step(
              "checking",
              timeout == null ? null : timeout.multipliedBy(resting.size()),
              progress -> {
                progress.enter("check");
                return checker.answers(progress);
              });
      for (int i = 0; i < resting.size(); i++) {
        CheckerAnswer answer = answers.size() == resting.size() ? answers.get(i) : null;
        if (answer == null || !answer.valid()) {
          unconfirm(
              resting.get(i),
              Checker.unconfirmed(answer == null ? "it was stopped" : answer.message()));
        } else {
          answer.warnings().forEach(chronicle::warn);
        }
      }
    } catch (Stopped e) {
      resting.forEach(entries -> unconfirm(entries, e));
    }
  }

  private static void unconfirm(List<Chronicle.Entry> entries, Stopped reason) {
    entries.forEach(entry -> entry.failure = entry.failure == null ? reason : entry.failure);
  }

  /** The folder of evidence; null, with a warning, if it would be empty or not hold. */
  public @Nullable Map<String, byte[]> evidence() {
    if (!kept.isEmpty() && kept.stream().allMatch(entry -> entry.failure == null)) {
      return bundle.files();
    }
    kept.forEach(entry -> entry.evidence = null);
    String reason = kept.isEmpty() ? "no step has a verdict" : "not all of it could be confirmed";
    chronicle.warn("-o: no evidence is written, since " + reason);
    return null;
  }

  /** The packets of all the differences. */
  public byte[] capture() {
    Differences all = new Differences(explanations, false, null);
    all.pcapWarnings().forEach(chronicle::warn);
    return Pcap.write(all.packets());
  }

  /** A page with the steps that differ, or else with the last that has a verdict. */
  public byte[] page(String verdict, List<String> scope) {
    List<Page.Part> shown = new ArrayList<>(parts);
    Decision decision = last;
    if (shown.isEmpty() && decision != null) {
      decision.results().forEach(result -> shown.add(part(lastVersion, decision, result)));
    }
    String newest = versions.title(versions.size() - 1);
    Page.Heading heading = new Page.Heading(versions.title(0), newest, verdict, scope);
    return steps.step("report", timeout, progress -> Finding.page(heading, shown, progress));
  }
}
