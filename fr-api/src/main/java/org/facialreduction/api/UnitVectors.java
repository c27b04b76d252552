package org.facialreduction.api;

import java.util.AbstractList;
import java.util.Objects;
import java.util.RandomAccess;

/** The columns of an identity matrix, each made when it is asked for, so that millions of them take no memory. */
final class UnitVectors extends AbstractList<SparseVector> implements RandomAccess {
    private final int size;

    UnitVectors(int size) {
        this.size = size;
    }

    @Override
    public SparseVector get(int index) {
        return SparseVector.builder(size)
                .add(Objects.checkIndex(index, size), 1)
                .build();
    }

    @Override
    public int size() {
        return size;
    }
}
