package octopus.check.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import octopus.check.certificate.Certificate;
import octopus.check.certificate.Certificate.Proof;
import octopus.check.cli.Report.Status;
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
import org.jspecify.annotations.Nullable;

/** One run, from the options to the report. */
final class Audit {
  private final Options options;
  private final InputStream standardInput;
  private final Future<CertificateSchema> schema;
  private final LongSupplier millisLeft;
  private final List<String> listing = new ArrayList<>();
  private String file;

  private volatile String phase = "starting";
  private volatile @Nullable Obligation obligation;

  Audit(
      Options options,
      InputStream standardInput,
      Future<CertificateSchema> schema,
      LongSupplier millisLeft) {
    this.options = options;
    this.standardInput = standardInput;
    this.schema = schema;
    this.millisLeft = millisLeft;
    this.file = options.target.equals("-") ? "standard input" : options.target;
  }

  /** How far the run has got. Any thread may ask. */
  String progress() {
    Obligation current = obligation;
    return current == null
        ? phase
        : "checking " + current.rule().label() + " of " + current.subject();
  }

  /** Gives the report, or throws if the run is undecided. */
  Report run() throws InterruptedException, ExecutionException {
    Report report;
    try (Cvc5 cvc5 = new Cvc5(millisLeft)) {
      report = certificate(cvc5);
    } catch (Violation e) {
      report = invalid(e.rule().label(), e.getMessage());
      if (!e.model().isEmpty()) {
        report.details.add("it fails with " + Listing.model(e.model()));
      }
    } catch (Mismatch e) {
      report = invalid(e.rule(), e.getMessage());
    } catch (Unreadable | InvalidPathException e) {
      report = new Report(Status.ERROR, file + ": " + e.getMessage());
    } catch (IOException e) {
      report = new Report(Status.ERROR, explain(e));
    } catch (UncheckedIOException e) {
      report = new Report(Status.ERROR, explain(e.getCause()));
    }
    report.listing.addAll(listing);
    return report;
  }

  private Report certificate(Cvc5 cvc5)
      throws IOException, InterruptedException, ExecutionException {
    Certificate certificate =
        read(options.target.equals("-") ? standardInput : Files.newInputStream(Path.of(file)));
    if (options.show) {
      listing.addAll(Listing.whole(certificate));
    }
    if (options.smt != null) {
      export(certificate, options.smt);
    }
    check(certificate, cvc5);
    if (!options.sources.isEmpty()) {
      Sources.check("left", certificate.left(), options.sources);
      Sources.check("right", certificate.right(), options.sources);
    }
    String verdict = Report.label(certificate.verdict());
    if (options.expect != null && options.expect != certificate.verdict()) {
      throw new Mismatch(
          "expect", "the verdict is " + verdict + ", not " + Report.label(options.expect));
    }
    Report report = new Report(Status.VALID, verdict);
    report.details.addAll(Listing.summary(certificate));
    report.fields.put("verdict", verdict);
    report.fields.put("claim", Listing.claim(certificate.claim()));
    if (Validity.isVacuous(certificate, cvc5)) {
      report.warnings.add("the claim's assume can never hold, so the proof shows nothing");
    }
    return report;
  }

  private Certificate read(InputStream in)
      throws IOException, InterruptedException, ExecutionException {
    phase = "reading " + file;
    JsonNode json = StrictJson.read(in);
    schema.get().validate(json);
    return WellFormed.read(json);
  }

  private void check(Certificate certificate, Cvc5 cvc5) {
    phase = "checking " + file;
    Validity.check(certificate, cvc5, next -> obligation = next);
    obligation = null;
  }

  private void export(Certificate certificate, Path folder) throws IOException {
    if (!(certificate.argument() instanceof Proof proof)) {
      throw new Unreadable("--smt needs a proof; a counterexample is replayed without a solver");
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
    Report report = new Report(Status.INVALID, file + ": " + rule + ": " + cause);
    report.fields.put("rule", rule);
    return report;
  }

  private static String explain(@Nullable IOException e) {
    String message = e == null ? "" : String.valueOf(e.getMessage());
    if (e instanceof NoSuchFileException) {
      return message + ": no such file or folder";
    }
    return e instanceof AccessDeniedException ? message + ": permission denied" : message;
  }
}
