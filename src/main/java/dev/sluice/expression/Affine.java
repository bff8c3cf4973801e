package dev.sluice.expression;

import dev.sluice.trajectory.Piece;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** A term of the form {@code constant + perSecond * t + sum of weight * slot}. */
final class Affine {
    private final double constant;
    private final double perSecond;
    private final int[] slots;
    private final double[] weights;

    private Affine(double constant, double perSecond, Map<Integer, Double> weights) {
        this.constant = constant;
        this.perSecond = perSecond;
        this.slots = weights.keySet().stream().mapToInt(slot -> slot).toArray();
        this.weights = weights.values().stream().mapToDouble(weight -> weight).toArray();
    }

    /** The term in this form, if it has one with finite numbers. */
    static Optional<Affine> of(Term term) {
        Map<Integer, Double> weights = new TreeMap<>();
        double[] constantAndRate = new double[2];
        boolean affine = add(term.bare(), 1, weights, constantAndRate)
                && Double.isFinite(constantAndRate[0] + constantAndRate[1])
                && weights.values().stream().allMatch(Double::isFinite);
        return affine ? Optional.of(new Affine(constantAndRate[0], constantAndRate[1], weights)) : Optional.empty();
    }

    /** The highest power of time in it on a piece. */
    int degree(Piece piece) {
        int degree = perSecond == 0 ? 0 : 1;
        for (int slot : slots) {
            degree = Math.max(degree, piece.degree(slot));
        }
        return degree;
    }

    /** Its value where a piece begins. */
    double first(Piece piece) {
        double sum = constant + perSecond * piece.begin();
        for (int i = 0; i < slots.length; i++) {
            sum += weights[i] * piece.coefficient(slots[i], 0);
        }
        return sum;
    }

    /** A bound on how far it moves from that value during the piece. */
    double swing(Piece piece) {
        double length = piece.end() - piece.begin();
        double sum = Math.abs(perSecond) * length;
        for (int i = 0; i < slots.length; i++) {
            double swing = 0;
            for (int k = piece.degree(slots[i]); k >= 1; k--) {
                swing = (swing + Math.abs(piece.coefficient(slots[i], k))) * length;
            }
            sum += Math.abs(weights[i]) * swing;
        }
        return sum;
    }

    /** Writes it as a polynomial in the time since a piece began. */
    void on(Piece piece, Polynomial into) {
        into.degree = degree(piece);
        double[] sums = into.coefficients;
        Arrays.fill(sums, 0);
        sums[0] = constant + perSecond * piece.begin();
        sums[1] = perSecond;
        for (int i = 0; i < slots.length; i++) {
            for (int power = piece.degree(slots[i]); power >= 0; power--) {
                sums[power] += weights[i] * piece.coefficient(slots[i], power);
            }
        }
    }

    private static boolean add(Term term, double factor, Map<Integer, Double> weights, double[] constantAndRate) {
        if (term instanceof Term.Constant c) {
            constantAndRate[0] += factor * c.value();
        } else if (term instanceof Term.Slot slot) {
            weights.merge(slot.index(), factor, Double::sum);
        } else if (term instanceof Term.Apply apply) {
            Term a = apply.operands().get(0).bare();
            Term b = apply.operands().get(apply.operands().size() - 1).bare();
            return switch (apply.operator()) {
                case ADD -> add(a, factor, weights, constantAndRate) && add(b, factor, weights, constantAndRate);
                case SUBTRACT -> add(a, factor, weights, constantAndRate) && add(b, -factor, weights, constantAndRate);
                case NEGATE -> add(a, -factor, weights, constantAndRate);
                case MULTIPLY ->
                    a instanceof Term.Constant c
                            ? add(b, factor * c.value(), weights, constantAndRate)
                            : b instanceof Term.Constant d && add(a, factor * d.value(), weights, constantAndRate);
                case DIVIDE -> b instanceof Term.Constant c && add(a, factor / c.value(), weights, constantAndRate);
                default -> false;
            };
        } else {
            constantAndRate[1] += factor;
        }
        return true;
    }
}
