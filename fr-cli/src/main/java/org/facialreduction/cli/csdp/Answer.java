package org.facialreduction.cli.csdp;

import java.util.List;
import org.facialreduction.api.Solution;

/**
 * What a run writes and prints.
 *
 * @param solution the pair for the solution file, or the certificate of infeasibility
 * @param figures the lines that follow the verdict
 * @param note what CSDP's words cannot say, or nothing
 */
record Answer(Verdict verdict, Solution solution, List<String> figures, String note) {}
