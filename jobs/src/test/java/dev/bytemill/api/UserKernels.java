package dev.bytemill.api;

import dev.bytemill.kernel.Kernel;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** Gives the law test the adapter through which the engines run a user's kernel. */
public final class UserKernels {
  private UserKernels() {}

  /** A kernel whose result shows the order of its records, their offsets and both margins. */
  public static Kernel<String> neighbours() {
    return UserKernel.of(new Neighbours(), true);
  }

  private record Neighbours() implements StoredKernel<String> {
    @Override
    public String fold(Block block) {
      StringBuilder found = new StringBuilder();
      for (int at = block.from(); at < block.to(); at += recordLength()) {
        found.append(block.offsetOf(at));
        for (int i = Math.max(block.floor(), at - 2); i < Math.min(block.limit(), at + 4); i++) {
          found.append(' ').append(block.bytes()[i]);
        }
        found.append(';');
      }
      return found.toString();
    }

    @Override
    public String empty() {
      return "";
    }

    @Override
    public String merge(String left, String right) {
      return left + right;
    }

    @Override
    public int lookBehind() {
      return 2;
    }

    @Override
    public int lookAhead() {
      return 1;
    }

    @Override
    public int recordLength() {
      return 3;
    }

    @Override
    public String version() {
      return "1";
    }

    @Override
    public void write(String partial, DataOutput out) throws IOException {
      out.writeUTF(partial);
    }

    @Override
    public String read(DataInput in) throws IOException {
      return in.readUTF();
    }
  }
}
