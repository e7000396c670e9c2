package octopus.check.tool;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.LongSupplier;
import octopus.check.kernel.Certificate;
import octopus.check.kernel.Certificate.Counterexample;
import octopus.check.kernel.Certificate.Proof;
import octopus.check.kernel.Certificate.Verdict;
import octopus.check.kernel.Conditions;
import octopus.check.kernel.Kernel;
import octopus.check.kernel.Kernel.Valid;
import octopus.check.kernel.Obligation;
import octopus.check.kernel.StrictJson;
import octopus.check.kernel.Unreadable;
import octopus.check.kernel.Violation;
import octopus.check.tool.Report.Status;
import org.jspecify.annotations.Nullable;

/** The audit of one certificate or one folder, from the options to the report. */
final class Audit {
  /** A certificate that the kernel has found valid. */
  record Checked(Certificate certificate, Notes notes, Valid valid, boolean proofs) {}

  private final Options options;
  private final LongSupplier millisLeft;
  private final List<String> listing = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final String target;
  private final @Nullable Export export;

  /** How far the audit has got. Any thread may ask. */
  volatile String progress;

  Audit(Options options, LongSupplier millisLeft) {
    this.options = options;
    this.millisLeft = millisLeft;
    this.target = options.piped() ? "standard input" : options.target();
    this.progress = "reading " + target;
    this.export = options.smt() == null ? null : new Export(options.smt());
  }

  /** Gives the report, or throws if the audit is undecided. */
  Report run(InputStream standardInput) {
    Report report;
    try {
      report =
          options.piped()
              ? single(standardInput)
              : Files.isDirectory(Path.of(target))
                  ? folder()
                  : single(Files.newInputStream(Path.of(target)));
    } catch (Violation e) {
      report = invalid(e.rule().label(), e.getMessage());
      if (!e.model().isEmpty()) {
        report.details.add("it fails with " + Listing.model(e.model()));
      }
    } catch (Mismatch e) {
      report = invalid(e.rule(), e.getMessage());
    } catch (Unreadable | InvalidPathException e) {
      report = new Report(Status.ERROR, target + ": " + e.getMessage());
    } catch (IOException e) {
      report = new Report(Status.ERROR, explain(e));
    } catch (UncheckedIOException e) {
      report = new Report(Status.ERROR, explain(e.getCause()));
    }
    report.listing.addAll(listing);
    report.warnings.addAll(warnings);
    return report;
  }

  /** Any thread may end the audit, with its report or without waiting for it. */
  Report end(Report report) {
    try {
      if (export != null) {
        export.end();
      }
      return report;
    } catch (IOException e) {
      return new Report(Status.ERROR, explain(e));
    }
  }

  private Report single(InputStream in) throws IOException {
    Checked checked = check(in, target);
    Report report = valid(checked.valid().verdict().label(), List.of(checked.valid()));
    report.details.addAll(Listing.summary(checked));
    report.fields.put("claim", Listing.claim(checked.certificate().claim()));
    return report;
  }

  private Report folder() throws IOException {
    if (export != null) {
      throw new Unreadable("--smt takes one certificate, not a folder");
    }
    List<Valid> results = new ArrayList<>();
    List<String> details = new ArrayList<>();
    List<Map<String, Object>> checks = new ArrayList<>();
    Evidence.audit(
        Path.of(target),
        (name, file) -> {
          Checked checked = check(Files.newInputStream(file), "'" + name + "'");
          Valid valid = checked.valid();
          results.add(valid);
          details.add("check '" + name + "': " + valid.verdict().label());
          Listing.summary(checked).forEach(line -> details.add("  " + line));
          Map<String, Object> fields = new LinkedHashMap<>(Map.of("name", name));
          fields.putAll(fields(List.of(valid)));
          fields.put("claim", Listing.claim(checked.certificate().claim()));
          checks.add(fields);
          return checked;
        });
    Report report = valid("evidence", results);
    report.details.addAll(details);
    report.details.add("the weakest verdict: " + weakest(results).label());
    report.fields.put("checks", checks);
    return report;
  }

  /** Returns only if the certificate is valid and has the sources that the options ask for. */
  private Checked check(InputStream in, String name) throws IOException {
    progress = "reading " + name;
    JsonNode json = StrictJson.read(in);
    Certificate certificate = Kernel.read(json);
    Notes notes = Notes.of(json);
    if (options.show()) {
      listing.addAll(Listing.whole(certificate, notes, json));
    }
    if (export != null && certificate.argument() instanceof Counterexample) {
      warnings.add("--smt wrote nothing: a counterexample is replayed without a solver");
    }
    export(certificate, ".smt2", (file, script) -> script);
    progress = "checking " + name;
    String where = name.equals(target) ? "" : " in " + name;
    Valid valid =
        Kernel.check(
            certificate,
            options.proofs(),
            millisLeft,
            next -> progress = "checking " + next.rule().label() + " of " + next.subject() + where);
    if (options.proofs()) {
      export(certificate, ".cpc", Cvc5Script::proof);
    }
    if (valid.vacuous()) {
      warnings.add(name + ": the claim's assume can never hold, so the proof shows nothing");
    }
    if (!options.sources().isEmpty()) {
      Sources.check("left", notes.left(), options.sources());
      Sources.check("right", notes.right(), options.sources());
    }
    return new Checked(certificate, notes, valid, options.proofs());
  }

  /** The one way to exit status 0. It takes one or more of the kernel's results. */
  private Report valid(String headline, List<Valid> results) {
    Verdict verdict = weakest(results);
    if (options.expect() != null && options.expect() != verdict) {
      String which = results.size() == 1 ? "the verdict is " : "the weakest verdict is ";
      throw new Mismatch("expect", which + verdict.label() + ", not " + options.expect().label());
    }
    Report report = new Report(Status.VALID, headline);
    report.fields.putAll(fields(results));
    if (options.proofs()) {
      report.fields.put("proofs", true);
    }
    return report;
  }

  private static Verdict weakest(List<Valid> results) {
    return Collections.max(results.stream().map(Valid::verdict).toList());
  }

  private static Map<String, Object> fields(List<Valid> results) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("verdict", weakest(results).label());
    fields.put("obligations", results.stream().mapToInt(Valid::obligations).sum());
    fields.put("queries", results.stream().mapToInt(Valid::queries).sum());
    return fields;
  }

  /** With --smt, writes a file for each obligation, given the name and the text of its script. */
  private void export(Certificate certificate, String suffix, BinaryOperator<String> text) {
    if (export != null && certificate.argument() instanceof Proof proof) {
      List<Obligation> all = new ArrayList<>();
      new Conditions(certificate, proof).forEach(all::addAll);
      export.whole = false;
      for (int i = 0; i < all.size(); i++) {
        String name = String.format(Locale.ROOT, "%06d-%s", i + 1, all.get(i).rule().label());
        progress = "writing " + name + suffix + ", for " + all.get(i).subject();
        export.write(name + suffix, text.apply(name + ".smt2", SmtLib.script(all.get(i))));
      }
      export.whole = true;
    }
  }

  private Report invalid(String rule, @Nullable String cause) {
    Report report = new Report(Status.INVALID, target + ": " + rule + ": " + cause);
    report.fields.put("rule", rule);
    return report;
  }

  static String explain(@Nullable IOException e) {
    String message = e == null ? "" : String.valueOf(e.getMessage());
    if (e instanceof NoSuchFileException) {
      return message + ": no such file or folder";
    }
    if (e instanceof FileAlreadyExistsException) {
      return message + ": a file is in the way";
    }
    return e instanceof AccessDeniedException ? message + ": permission denied" : message;
  }
}
