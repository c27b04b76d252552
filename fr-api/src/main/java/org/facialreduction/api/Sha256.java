package org.facialreduction.api;

import static java.lang.Integer.rotateRight;

import java.util.HexFormat;

/**
 * SHA-256 (FIPS 180-4) of a stream of big-endian words. The JDK's takes a fresh JVM 0.03 s to find and to compile, which is
 * a tenth of a short run.
 */
final class Sha256 {
    private static final int ROUNDS = 64;
    private static final int BLOCK = 16;

    /** The fractional parts of the first primes' cube roots, and of their square roots. */
    private static final int[] CONSTANTS = new int[ROUNDS];

    private static final int[] START = new int[8];

    static {
        for (int count = 0, number = 2; count < ROUNDS; number++) {
            if (isPrime(number)) {
                if (count < START.length) {
                    START[count] = fraction(Math.sqrt(number));
                }
                CONSTANTS[count++] = fraction(StrictMath.cbrt(number));
            }
        }
    }

    private final int[] hash = START.clone();
    private final int[] schedule = new int[ROUNDS];
    private long words;

    private static boolean isPrime(int number) {
        int divisor = 2;
        while (divisor * divisor <= number && number % divisor != 0) {
            divisor++;
        }
        return divisor * divisor > number;
    }

    private static int fraction(double root) {
        return (int) (long) (root * 0x1p32);
    }

    void put(int word) {
        int place = (int) words++ & (BLOCK - 1);
        schedule[place] = word;
        if (place == BLOCK - 1) {
            expand(schedule);
            compress(schedule, hash);
        }
    }

    void putLong(long value) {
        put((int) (value >>> Integer.SIZE));
        put((int) value);
    }

    /** Ends the stream, and returns its digest in hexadecimal. */
    String finish() {
        long bits = words * Integer.SIZE;
        put(Integer.MIN_VALUE);
        while ((words + 2) % BLOCK != 0) {
            put(0);
        }
        putLong(bits);
        StringBuilder digest = new StringBuilder();
        for (int word : hash) {
            digest.append(HexFormat.of().toHexDigits(word));
        }
        return digest.toString();
    }

    private static void expand(int[] w) {
        for (int t = BLOCK; t < ROUNDS; t++) {
            int x = w[t - 15];
            int y = w[t - 2];
            w[t] = w[t - 16]
                    + w[t - 7]
                    + (rotateRight(x, 7) ^ rotateRight(x, 18) ^ (x >>> 3))
                    + (rotateRight(y, 17) ^ rotateRight(y, 19) ^ (y >>> 10));
        }
    }

    private static void compress(int[] w, int[] hash) {
        int a = hash[0];
        int b = hash[1];
        int c = hash[2];
        int d = hash[3];
        int e = hash[4];
        int f = hash[5];
        int g = hash[6];
        int h = hash[7];
        for (int t = 0; t < ROUNDS; t++) {
            int t1 = h
                    + (rotateRight(e, 6) ^ rotateRight(e, 11) ^ rotateRight(e, 25))
                    + ((e & f) ^ (~e & g))
                    + CONSTANTS[t]
                    + w[t];
            int t2 = (rotateRight(a, 2) ^ rotateRight(a, 13) ^ rotateRight(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
            h = g;
            g = f;
            f = e;
            e = d + t1;
            d = c;
            c = b;
            b = a;
            a = t1 + t2;
        }
        hash[0] += a;
        hash[1] += b;
        hash[2] += c;
        hash[3] += d;
        hash[4] += e;
        hash[5] += f;
        hash[6] += g;
        hash[7] += h;
    }
}
