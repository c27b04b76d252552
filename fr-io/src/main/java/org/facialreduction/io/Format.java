package org.facialreduction.io;

import java.nio.file.Path;
import java.util.Locale;

/** A file format for problems. Later releases may add more. */
public enum Format {
    /** SDPA's sparse format, {@code .dat-s}: maximise ⟨F₀, X⟩, so C = −F₀. */
    SDPA_SPARSE(-1),
    /** SDPA's dense format, {@code .dat}, which means the same. */
    SDPA_DENSE(-1),
    /** SeDuMi's A, b, c and K in a MATLAB {@code .mat} file: minimise cᵀx. */
    SEDUMI(1),
    /** The Conic Benchmark Format, {@code .cbf}. Each file has its own sense: see {@link ProblemFile#objectiveSign()}. */
    CBF(1);

    private final int objectiveSign;

    Format(int objectiveSign) {
        this.objectiveSign = objectiveSign;
    }

    /** Returns the format that a name asks for: SDPA sparse unless it ends in .mat, .cbf or .dat, before any .gz. */
    public static Format forName(Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        if (name.endsWith(".mat") || name.endsWith(".mat.gz")) {
            return SEDUMI;
        }
        if (name.endsWith(".cbf") || name.endsWith(".cbf.gz")) {
            return CBF;
        }
        return name.endsWith(".dat") || name.endsWith(".dat.gz") ? SDPA_DENSE : SDPA_SPARSE;
    }

    /** Returns 1 or −1: the factor from a problem's objective, which is always minimised, to the file's. */
    public int objectiveSign() {
        return objectiveSign;
    }
}
