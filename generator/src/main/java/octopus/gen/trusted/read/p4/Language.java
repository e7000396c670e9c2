package octopus.gen.trusted.read.p4;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPInputStream;
import octopus.gen.trusted.read.preprocess.Token;
import octopus.gen.trusted.read.preprocess.Tokens;
import octopus.gen.trusted.read.source.FileTree;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.source.SourceFile;
import octopus.gen.trusted.read.source.Text;

/** Tells from a file's content, never from its name, what it is written in. */
final class Language {
  private static final int HEAD = 4096;

  private Language() {}

  /** The file's bytes, decompressed if gzip made them. */
  static byte[] content(SourceFile file) {
    byte[] bytes = file.bytes();
    if (bytes.length < 2 || bytes[0] != 0x1f || bytes[1] != (byte) 0x8b) {
      return bytes;
    }
    Position position = Position.of(file.name());
    // The first pass finds the size, so that a file that is too large takes no memory.
    try (InputStream sizing = new GZIPInputStream(new ByteArrayInputStream(bytes), 1 << 16);
        InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes), 1 << 16)) {
      byte[] buffer = new byte[1 << 16];
      int size = 0;
      for (int count = sizing.read(buffer); count >= 0; count = sizing.read(buffer)) {
        size += count;
        if (size > FileTree.MAX_BYTES) {
          throw new Refusal(
              position,
              "the file unpacks to more than the limit of " + (FileTree.MAX_BYTES >> 20) + " MiB");
        }
      }
      byte[] content = new byte[size];
      in.readNBytes(content, 0, size);
      return content;
    } catch (IOException e) {
      throw new Refusal(position, "the gzip file is damaged or cut short");
    }
  }

  /** No P4 program starts with a brace or a bracket. */
  static boolean isJson(byte[] content) {
    String head = head(content).stripLeading();
    return head.startsWith("{") || head.startsWith("[");
  }

  private static String head(byte[] content) {
    return Text.decode(Arrays.copyOf(content, Math.min(content.length, HEAD)));
  }

  /** A better reason for a refusal, if the files are not P4_16 at all; else the same one. */
  static Refusal explain(Refusal refusal, List<SourceFile> files) {
    String head = head(files.get(0).bytes());
    // One NUL is a stray character, which the refusal names.
    if (head.indexOf(0) != head.lastIndexOf(0)) {
      return new Refusal(
          Position.of(files.get(0).name()),
          "this is a binary file, not P4 source or a compiler's JSON",
          "if it is text, save it as UTF-8: UTF-16 is read only with its byte-order mark");
    }
    for (SourceFile file : files) {
      if (!file.builtIn() && file.name().equals(refusal.position().file())) {
        return inP414(file, refusal);
      }
    }
    return refusal;
  }

  private static Refusal inP414(SourceFile file, Refusal otherwise) {
    try {
      Tokens tokens = Tokens.of(file.name(), Text.decode(file.bytes()));
      Token first = tokens.next();
      Token second = tokens.next();
      for (Token third = tokens.next(); !third.isEnd(); third = tokens.next()) {
        if (third.is("{") && second.isWord() && startsP414(first, second)) {
          return new Refusal(
              first.position(),
              "this is P4_14, and only P4_16 is read",
              "convert it with: p4test --std p4-14 --pp converted.p4 FILE");
        }
        first = second;
        second = third;
      }
      return otherwise;
    } catch (Refusal unreadable) {
      return otherwise;
    }
  }

  /** Whether these words and a brace start a declaration that only P4_14 has. */
  private static boolean startsP414(Token keyword, Token name) {
    return switch (keyword.text()) {
      case "header_type", "field_list", "field_list_calculation", "calculated_field" -> true;
      case "parser" -> name.is("start");
      case "control" -> name.is("ingress");
      default -> false;
    };
  }
}
