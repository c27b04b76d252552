package org.facialreduction.io.cbf;

/** The keywords that list coefficients. A line has a row's number, a variable's, a matrix's entry and the value. */
enum Section {
    OBJFCOORD(Part.NONE, Part.MATRIX),
    OBJACOORD(Part.NONE, Part.SCALAR),
    FCOORD(Part.SCALAR, Part.MATRIX),
    ACOORD(Part.SCALAR, Part.SCALAR),
    BCOORD(Part.SCALAR, Part.NONE),
    HCOORD(Part.MATRIX, Part.SCALAR),
    DCOORD(Part.MATRIX, Part.NONE);

    /** What an index counts, if there is one. */
    enum Part {
        NONE,
        SCALAR,
        MATRIX
    }

    final Part row;
    final Part variable;

    Section(Part row, Part variable) {
        this.row = row;
        this.variable = variable;
    }
}
