package io.taskgate.files;

import java.util.List;

/**
 * One row of a table. Cells are not yet decoded: each char stands for a byte.
 *
 * @param end the position of the line break that ends the row; for a row that is not sound, where reading stopped
 * @param spaced whether spaces follow its separators, except perhaps before a quote or an empty cell
 * @param quotedStart whether the first cell is in quotes
 */
record Row(State state, List<String> cells, long end, boolean spaced, boolean quotedStart) {

    enum State {
        SOUND,
        /** A quoted cell does not end, or text follows its closing quote. */
        BAD_QUOTE,
        TOO_LONG
    }

    boolean isSound() {
        return state == State.SOUND;
    }

    /** The number of cells that hold something. */
    int filled() {
        return (int) cells.stream().filter(cell -> !cell.isBlank()).count();
    }

    /** The number of cells up to the last that holds something. */
    int extent() {
        int extent = cells.size();
        while (extent > 0 && cells.get(extent - 1).isBlank()) {
            extent--;
        }
        return extent;
    }

    boolean isEmpty() {
        return isSound() && extent() == 0;
    }
}
