package dev.sluice.source.log;

/** What stands between cells, in the order in which they are tried. */
enum Separator {
    TAB('\t', "tabs"),
    SEMICOLON(';', "semicolons"),
    BAR('|', "bars"),
    COMMA(',', "commas"),
    SPACE(' ', "spaces"),
    /** Two spaces or more, so that a cell may hold single ones. */
    GAP(' ', "runs of spaces"),
    /** The log has one column. */
    NONE('\n', "nothing"),
    /** Each line is a JSON object. This one is never tried. */
    JSON('\n', "JSON");

    final byte mark;
    final String plural;

    Separator(char mark, String plural) {
        this.mark = (byte) mark;
        this.plural = plural;
    }
}
