package org.facialreduction.check;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RepairTest {
    /** Each row has an unknown of its own, but for the last two, which are equal and touch only a column that all rows share. */
    private static Equations rows(int count, boolean dependent) {
        Equations rows = new Equations(new int[count][], new double[count][], new double[count], count + 1);
        for (int i = 0; i < count; i++) {
            boolean shared = i >= count - (dependent ? 2 : 1);
            rows.columns()[i] = shared ? new int[] {count} : new int[] {i, count};
            rows.values()[i] = shared ? new double[] {1} : new double[] {1, 1};
        }
        return rows;
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 1100})
    void rowsOfDenseColumnsAloneCountForIndependence(int count) {
        assertThat(Repair.showsIndependent(Handmade.TOOLS, rows(count, true))).isFalse();
        assertThat(Repair.showsIndependent(Handmade.TOOLS, rows(count, false))).isTrue();
    }
}
