package octopus.gen.trusted.model.term;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** A value, never negative. True is 1 and false is 0. */
public record Constant(int id, int width, BigInteger value) implements Term {
  @Override
  public boolean isTrue() {
    return width == BOOLEAN && value.signum() != 0;
  }

  @Override
  public boolean isFalse() {
    return width == BOOLEAN && value.signum() == 0;
  }

  public boolean isZero() {
    return value.signum() == 0;
  }

  boolean isOnes() {
    return value.bitCount() == width;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Constant that && id == that.id;
  }

  @Override
  public int hashCode() {
    return id;
  }

  @Override
  public String toString() {
    return width == BOOLEAN ? String.valueOf(isTrue()) : width + "w0x" + value.toString(16);
  }
}
