package io.taskgate.files;

import java.io.IOException;
import java.io.InputStream;

/** Charges what is read to a budget. */
final class BoundedInput extends BulkInput {
    private final InputStream in;
    private final ByteBudget budget;

    BoundedInput(InputStream in, ByteBudget budget) {
        this.in = in;
        this.budget = budget;
    }

    @Override
    int readSome(byte[] into, int offset, int length) throws IOException {
        int read = in.read(into, offset, length);
        budget.spend(Math.max(read, 0));
        return read;
    }
}
