package octopus.gen.app.recheck;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import octopus.gen.app.evidence.InTotoStatement;
import octopus.gen.app.evidence.InTotoStatement.Checked;
import octopus.gen.app.evidence.InTotoStatement.Listed;
import octopus.gen.app.output.Json;
import octopus.gen.trusted.read.source.FileTree;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.source.SourceFile;

/**
 * Reads a folder of evidence. It is listed without following links, and a path that a file names is
 * only looked up in that list, so nothing outside is ever opened.
 */
public final class EvidenceFolder {
  private final Path folder;
  private final Map<String, Path> listing = new TreeMap<>();
  private final Map<String, String> hashByPath = new HashMap<>();
  private final Map<String, byte[]> bytesByHash = new HashMap<>();

  private EvidenceFolder(Path folder) {
    this.folder = folder;
  }

  /** The checks in their order, or a refusal if the folder is damaged or incomplete. */
  public static List<ArchivedCheck> read(Path folder) {
    EvidenceFolder evidence = new EvidenceFolder(folder);
    evidence.list();
    List<ArchivedCheck> checks = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (Checked check : evidence.statement().predicate().checks()) {
      if (!names.add(check.name())) {
        throw evidence.damaged(InTotoStatement.FILE, "it has two checks '" + check.name() + "'");
      }
      checks.add(evidence.check(check));
    }
    if (checks.isEmpty()) {
      throw evidence.damaged(InTotoStatement.FILE, "it has no check");
    }
    return checks;
  }

  private void list() {
    if (!Files.exists(folder.resolve(InTotoStatement.FILE), NOFOLLOW_LINKS)) {
      throw new Refusal(
          Position.of(folder.toString()),
          "this is not a folder of evidence, or not all of one: it has no " + InTotoStatement.FILE);
    }
    try {
      Path top = folder.toRealPath();
      try (Stream<Path> paths = Files.walk(top)) {
        for (Path path : paths.sorted().toList()) {
          String name = top.relativize(path).toString().replace(File.separatorChar, '/');
          if (Files.isRegularFile(path, NOFOLLOW_LINKS)) {
            listing.put(name, path);
          } else if (!Files.isDirectory(path, NOFOLLOW_LINKS)) {
            throw damaged(name, "evidence holds only regular files, and no link, pipe or device");
          }
        }
      }
    } catch (IOException | UncheckedIOException e) {
      throw damaged("", "the folder cannot be listed: " + e.getMessage());
    }
  }

  /** The statement, once the files are found to be the ones that it lists. */
  private InTotoStatement statement() {
    byte[] kept = bytes(InTotoStatement.FILE);
    InTotoStatement statement =
        Json.read(name(InTotoStatement.FILE), kept, InTotoStatement.class, "a statement");
    if (!statement.type().equals(InTotoStatement.TYPE)
        || !statement.predicateType().equals(InTotoStatement.VERSION_1)) {
      throw new Refusal(
          Position.of(name(InTotoStatement.FILE)),
          "this release does not know evidence of the type '" + statement.predicateType() + "'",
          "if a later one wrote the folder, recheck it with that");
    }
    for (Listed file : statement.subject()) {
      byte[] bytes = bytes(file.name());
      String hash = SourceFile.sha256(bytes);
      if (!hash.equals(file.digest().sha256())) {
        throw damaged(file.name(), "it does not have the hash that the statement gives it");
      }
      hashByPath.put(file.name(), hash);
      bytesByHash.putIfAbsent(hash, bytes);
    }
    for (String path : listing.keySet()) {
      if (!hashByPath.containsKey(path)
          && !List.of(InTotoStatement.FILE, InTotoStatement.SUMS).contains(path)) {
        throw damaged(path, "the statement does not list this file");
      }
    }
    if (!Arrays.equals(bytes(InTotoStatement.SUMS), statement.sums(kept))) {
      throw damaged(InTotoStatement.SUMS, "it does not agree with the statement");
    }
    return statement;
  }

  private ArchivedCheck check(Checked listed) {
    String path = InTotoStatement.certificatePath(listed.name());
    ArchivedCheck check =
        new ArchivedCheck(
            listed.name(),
            name(path),
            subject(path, listed.certificateSha256()),
            (side, source, location) -> {
              String own = InTotoStatement.path(listed.name(), side + "/" + source.path());
              return new SourceFile(
                  name(own), location, subject(own, source.sha256()), false, null);
            });
    if (check.verdict() != listed.verdict()) {
      throw damaged(path, "it says " + check.verdict() + ", and the statement " + listed.verdict());
    }
    return check;
  }

  private byte[] subject(String path, String hash) {
    byte[] bytes = bytesByHash.get(hashByPath.get(path));
    if (bytes == null) {
      throw damaged(path, "this file is missing");
    } else if (!hash.equals(hashByPath.get(path))) {
      throw damaged(path, "it does not have the hash that its check records");
    }
    return bytes;
  }

  private byte[] bytes(String name) {
    Path path = listing.get(name);
    if (path == null) {
      throw damaged(name, "this file is missing");
    }
    try {
      return FileTree.disk().read(path);
    } catch (IOException e) {
      throw damaged(name, "cannot read the file: " + e.getMessage());
    }
  }

  private String name(String path) {
    return folder + "/" + path;
  }

  private Refusal damaged(String path, String fault) {
    return new Refusal(
        Position.of(name(path)),
        fault,
        "the folder is damaged or incomplete; restore it from a copy, with nothing added");
  }
}
