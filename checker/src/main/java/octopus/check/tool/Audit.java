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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import octopus.check.certificate.Certificate;
import octopus.check.certificate.Certificate.Proof;
import octopus.check.evidence.Evidence;
import octopus.check.evidence.Mismatch;
import octopus.check.evidence.Sources;
import octopus.check.read.CertificateSchema;
import octopus.check.read.StrictJson;
import octopus.check.read.Unreadable;
import octopus.check.rules.Conditions;
import octopus.check.rules.Obligation;
import octopus.check.rules.Validity;
import octopus.check.rules.Violation;
import octopus.check.rules.WellFormed;
import octopus.check.show.Listing;
import octopus.check.show.SmtLib;
import octopus.check.solver.Cvc5;
import octopus.check.tool.Report.Status;
import org.jspecify.annotations.Nullable;

/** One run, from the options to the report. */
final class Audit {
  private final Options options;
  private final InputStream standardInput;
  private final CompletableFuture<CertificateSchema> schema;
  private final LongSupplier millisLeft;
  private final List<String> listing = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final boolean piped;
  private final String target;

  private volatile String phase = "starting";
  private volatile @Nullable Obligation obligation;

  Audit(
      Options options,
      InputStream standardInput,
      CompletableFuture<CertificateSchema> schema,
      LongSupplier millisLeft) {
    this.options = options;
    this.standardInput = standardInput;
    this.schema = schema;
    this.millisLeft = millisLeft;
    this.piped = options.target().equals("-");
    this.target = piped ? "standard input" : options.target();
  }

  /** How far the run has got. Any thread may ask. */
  String progress() {
    Obligation current = obligation;
    return current == null
        ? phase
        : "checking " + current.rule().label() + " of " + current.subject();
  }

  /** Gives the report, or throws if the run is undecided. */
  Report run() {
    Report report;
    try (Cvc5 cvc5 = new Cvc5(millisLeft)) {
      report = !piped && Files.isDirectory(Path.of(target)) ? folder(cvc5) : single(cvc5);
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

  private Report single(Cvc5 cvc5) throws IOException {
    InputStream in = piped ? standardInput : Files.newInputStream(Path.of(target));
    Certificate certificate = check(in, target, cvc5);
    Report report = new Report(Status.VALID, certificate.verdict().label());
    report.details.addAll(Listing.summary(certificate));
    report.fields.putAll(fields(certificate));
    return report;
  }

  private Report folder(Cvc5 cvc5) throws IOException {
    if (options.smt() != null) {
      throw new Unreadable("--smt takes one certificate, not a folder");
    }
    phase = "reading " + target;
    Report report = new Report(Status.VALID, "evidence");
    List<Map<String, Object>> checks = new ArrayList<>();
    Evidence.audit(
        Path.of(target),
        (name, file) -> {
          Certificate certificate = check(Files.newInputStream(file), "'" + name + "'", cvc5);
          report.details.add("check '" + name + "': " + certificate.verdict().label());
          Listing.summary(certificate).forEach(line -> report.details.add("  " + line));
          Map<String, Object> fields = new LinkedHashMap<>(Map.of("name", name));
          fields.putAll(fields(certificate));
          checks.add(fields);
          return certificate;
        });
    report.fields.put("checks", checks);
    return report;
  }

  /** Returns only if the certificate is valid and is what the options ask for. */
  private Certificate check(InputStream in, String name, Cvc5 cvc5) throws IOException {
    phase = "reading " + name;
    JsonNode json = StrictJson.read(in);
    schema.join().validate(json);
    Certificate certificate = WellFormed.read(json);
    if (options.show()) {
      listing.addAll(Listing.whole(certificate));
    }
    if (options.smt() != null) {
      export(certificate, options.smt());
    }
    phase = "checking " + name;
    Validity.check(certificate, cvc5, next -> obligation = next);
    obligation = null;
    if (Validity.isVacuous(certificate, cvc5)) {
      warnings.add(name + ": the claim's assume can never hold, so the proof shows nothing");
    }
    if (!options.sources().isEmpty()) {
      Sources.check("left", certificate.left(), options.sources());
      Sources.check("right", certificate.right(), options.sources());
    }
    if (options.expect() != null && options.expect() != certificate.verdict()) {
      String verdict = certificate.verdict().label();
      throw new Mismatch(
          "expect", "the verdict is " + verdict + ", not " + options.expect().label());
    }
    return certificate;
  }

  private static Map<String, Object> fields(Certificate certificate) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("verdict", certificate.verdict().label());
    fields.put("claim", Listing.claim(certificate.claim()));
    return fields;
  }

  private void export(Certificate certificate, Path folder) throws IOException {
    if (!(certificate.argument() instanceof Proof proof)) {
      warnings.add("--smt wrote nothing: a counterexample is replayed without a solver");
      return;
    }
    phase = "writing " + folder + ", which is not complete";
    try (Stream<Path> entries = Files.list(Files.createDirectories(folder))) {
      if (entries.findAny().isPresent()) {
        throw new IOException(folder + ": --smt needs a new or empty folder");
      }
    }
    new Conditions(certificate, proof).forEach(new SmtLib(folder));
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
