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
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import octopus.check.kernel.Certificate;
import octopus.check.kernel.Certificate.Proof;
import octopus.check.kernel.Certificate.Verdict;
import octopus.check.kernel.Conditions;
import octopus.check.kernel.Kernel;
import octopus.check.kernel.Kernel.Valid;
import octopus.check.kernel.StrictJson;
import octopus.check.kernel.Unreadable;
import octopus.check.kernel.Violation;
import octopus.check.tool.Report.Status;
import org.jspecify.annotations.Nullable;

/** The audit of one certificate or one folder, from the options to the report. */
final class Audit {
  /** A certificate that the kernel has found valid. */
  record Checked(Certificate certificate, Notes notes, Valid valid) {}

  private final Options options;
  private final LongSupplier millisLeft;
  private final List<String> listing = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final String target;

  /** How far the audit has got. Any thread may ask. */
  volatile String progress;

  Audit(Options options, LongSupplier millisLeft) {
    this.options = options;
    this.millisLeft = millisLeft;
    this.target = options.piped() ? "standard input" : options.target();
    this.progress = "reading " + target;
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

  private Report single(InputStream in) throws IOException {
    Checked checked = check(in, target);
    Report report = valid(checked.valid().verdict().label(), List.of(checked.valid()));
    report.details.addAll(Listing.summary(checked));
    report.fields.put("claim", Listing.claim(checked.certificate().claim()));
    return report;
  }

  private Report folder() throws IOException {
    if (options.smt() != null) {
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
    if (options.smt() != null) {
      export(certificate, options.smt());
    }
    progress = "checking " + name;
    Valid valid =
        Kernel.check(
            certificate,
            millisLeft,
            next -> progress = "checking " + next.rule().label() + " of " + next.subject());
    if (valid.vacuous()) {
      warnings.add(name + ": the claim's assume can never hold, so the proof shows nothing");
    }
    if (!options.sources().isEmpty()) {
      Sources.check("left", notes.left(), options.sources());
      Sources.check("right", notes.right(), options.sources());
    }
    return new Checked(certificate, notes, valid);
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

  private void export(Certificate certificate, Path folder) throws IOException {
    if (!(certificate.argument() instanceof Proof proof)) {
      warnings.add("--smt wrote nothing: a counterexample is replayed without a solver");
      return;
    }
    progress = "writing " + folder + ", which is not complete";
    try (Stream<Path> entries = Files.list(Files.createDirectories(folder))) {
      if (entries.findAny().isPresent()) {
        throw new IOException(folder + ": --smt needs a new or empty folder");
      }
    }
    SmtLib scripts = new SmtLib(folder);
    new Conditions(certificate, proof).forEach(group -> group.forEach(scripts::write));
  }

  private Report invalid(String rule, @Nullable String cause) {
    Report report = new Report(Status.INVALID, target + ": " + rule + ": " + cause);
    report.fields.put("rule", rule);
    return report;
  }

  private static String explain(@Nullable IOException e) {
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
