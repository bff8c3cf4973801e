package dev.sluice.monitor;

import static dev.sluice.monitor.Wording.quoted;

import dev.sluice.expression.Term;
import dev.sluice.monitor.Trail.Span;
import dev.sluice.monitor.formula.Formula;
import dev.sluice.text.Numbers;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.Stream;

/**
 * Says why a formula has its truth at a point. It walks down to the conditions that are to blame, through the instants
 * at which each window was decided.
 */
final class Explanation {

    private static final int MOST_STEPS = 400;
    private static final int MOST_SENTENCES = 12;

    /** Sentences, and the time by which all that they tell of had happened. */
    record Reason(double decided, List<String> sentences) {
        Reason and(Reason other) {
            return new Reason(
                    Math.max(decided, other.decided),
                    Stream.concat(sentences.stream(), other.sentences.stream())
                            .distinct()
                            .limit(MOST_SENTENCES)
                            .toList());
        }
    }

    private final History history;
    private final Wording wording;
    private final double reached;
    private final IdentityHashMap<Formula, Trail> trails = new IdentityHashMap<>();
    private int steps;

    Explanation(History history, Wording wording, double reached) {
        this.history = history;
        this.wording = wording;
        this.reached = reached;
    }

    /** Why the formula is false at the point. */
    Reason ofViolation(Formula formula, Position at) {
        Reason reason = why(formula, at, false);
        return history.hasGap()
                ? reason.and(say(at.time(), "The windows were too long to keep whole, so this may lack a step."))
                : reason;
    }

    private Reason why(Formula formula, Position at, boolean is) {
        if (formula instanceof Formula.Atom atom) {
            Span span = trail(atom).first(is, at, history.closing(at, Double.POSITIVE_INFINITY));
            Moment inside = span == null || history.isBefore(at, span.first()) || history instanceof SampleHistory
                    ? history.at(at)
                    : history.inside(at.rank() > 0 ? span : new Span(at, at, span.truth()));
            return say(at.time(), opener(at) + wording.condition(atom, is, inside, history.at(at)) + ".");
        } else if (++steps > MOST_STEPS) {
            return plainly(formula, at, is);
        } else if (formula instanceof Formula.Not not) {
            return why(not.body(), at, !is);
        } else if (formula instanceof Formula.Until until) {
            return until(until, at, is);
        } else if (formula instanceof Formula.Since since) {
            return since(since, at, is);
        } else if (formula instanceof Formula.Binary binary) {
            return connective(binary, at, is);
        } else if (formula instanceof Formula.Timed window) {
            boolean forAll = window instanceof Formula.Always || window instanceof Formula.Historically;
            Formula body = window.operands().get(0);
            return forAll == is ? throughout(window, body, at, is) : somewhere(window, body, at, is);
        } else if (formula instanceof Formula.Prev || formula instanceof Formula.Next) {
            Position other = history.beside(at, formula instanceof Formula.Prev ? -1 : 1);
            Formula body = formula.operands().get(0);
            return stated(formula, at, is).and(ifSo(body, other, is));
        } else if (formula instanceof Formula.Unary edge) {
            return stated(edge, at, is).and(edge(edge.body(), edge instanceof Formula.Rise, at, is));
        }
        return plainly(formula, at, is);
    }

    private Reason connective(Formula.Binary formula, Position at, boolean is) {
        if (formula instanceof Formula.Iff) {
            boolean left = trail(formula.left()).is(true, at);
            return why(formula.left(), at, left).and(why(formula.right(), at, left == is));
        }
        boolean left = formula instanceof Formula.Implies ? !is : is;
        if (formula instanceof Formula.Implies && !is) {
            return trigger(formula.left(), at).and(why(formula.right(), at, false));
        }
        if ((formula instanceof Formula.And) == is) {
            return why(formula.left(), at, left).and(why(formula.right(), at, is));
        }
        Reason first = ifSo(formula.left(), at, left);
        Reason second = first.sentences.isEmpty() || first.decided > at.time() ? ifSo(formula.right(), at, is) : first;
        if (first.sentences.isEmpty()) {
            return second.sentences.isEmpty() ? plainly(formula, at, is) : second;
        }
        return !second.sentences.isEmpty() && second.decided < first.decided ? second : first;
    }

    private Reason trigger(Formula trigger, Position at) {
        String held = "The trigger " + quoted(trigger.text()) + " held " + when(at);
        if (trigger instanceof Formula.Atom atom) {
            return say(at.time(), held + wording.with(atom.condition(), history.at(at)) + ".");
        }
        Reason reason = why(trigger, at, true);
        List<String> rest = new ArrayList<>(reason.sentences);
        rest.removeAll(stated(trigger, at, true).sentences);
        return say(at.time(), held + ".").and(new Reason(reason.decided, rest));
    }

    /** One instant of the window settles it: the nearest. */
    private Reason somewhere(Formula.Timed window, Formula body, Position at, boolean is) {
        Position from = opening(window, at);
        Position to = closing(window, at);
        Span span = window.isFuture()
                ? trail(body).first(is, from, to)
                : trail(body).last(is, from, to);
        String demand = quoted(body.text()) + (is ? " held at some time " : " had to hold all the time ");
        Reason reason = say(at.time(), demand + extent(window, at) + ".");
        if (span == null) {
            return reason.and(
                    window.isFuture() && history.isBefore(to, from)
                            ? betweenSamples(window, body, at, is)
                            : plainly(window, at, is));
        }
        return reason.and(why(body, window.isFuture() ? span.first() : span.last(), is));
    }

    /** The body has one truth on the whole window, which is known once the window has closed. */
    private Reason throughout(Formula.Timed window, Formula body, Position at, boolean is) {
        Position to = closing(window, at);
        double closes = window.isFuture() ? Math.min(reached, at.time() + window.to()) : at.time();
        String text = quoted(body.text());
        Reason reason;
        if (is) {
            reason = say(closes, text + " held all the time " + extent(window, at) + ".");
        } else if (window.isFuture()) {
            String due = " was due by " + Numbers.seconds(at.time() + window.to());
            reason = say(closes, text + due + ", but held at no time " + extent(window, at) + ".");
        } else {
            reason = say(closes, text + " had to hold at some time " + extent(window, at) + ", but never did.");
        }
        if (!window.isFuture() && at.time() < window.from()) {
            return say(
                    closes,
                    quoted(window.text()) + " looks back from " + history.name(at)
                            + " to before the start of the run, and so was " + is + ".");
        }
        if (history.isBefore(to, opening(window, at))) {
            return reason.and(betweenSamples(window, body, at, is));
        }
        return reason.and(ifSo(body, to, is));
    }

    private Reason betweenSamples(Formula.Timed window, Formula body, Position at, boolean is) {
        Reason none = say(at.time(), "No sample falls in that time.");
        return window.isFuture() && window.from() == window.to()
                ? none.and(ifSo(body, closing(window, at), is)).and(ifSo(body, opening(window, at), is))
                : none;
    }

    private Reason until(Formula.Until until, Position at, boolean is) {
        if (is) {
            return stated(until, at, true).and(somewhere(until, until.right(), at, true));
        }
        Span broken = trail(until.left()).first(false, at, closing(until, at));
        if (broken == null) {
            return throughout(until, until.right(), at, false);
        }
        Reason reason = say(
                        at.time(),
                        quoted(until.left().text()) + " had to hold from " + history.name(at) + " until "
                                + quoted(until.right().text()) + " did, at some time " + extent(until, at)
                                + ", but it broke first.")
                .and(why(until.left(), broken.first(), false));
        return history.isBefore(broken.first(), opening(until, at))
                ? reason
                : reason.and(ifSo(until.right(), broken.first(), false));
    }

    private Reason since(Formula.Since since, Position at, boolean is) {
        Span held = trail(since.right()).last(true, opening(since, at), closing(since, at));
        if (held == null) {
            return is ? plainly(since, at, true) : throughout(since, since.right(), at, false);
        }
        String start = quoted(since.right().text())
                + (since.from() > 0 ? " last held early enough " : " last held ") + when(held.last()) + ", and "
                + quoted(since.left().text());
        if (is) {
            return say(at.time(), start + " held from then to " + history.name(at) + ".")
                    .and(why(since.right(), held.last(), true));
        }
        Position after = history instanceof SampleHistory || held.last().rank() == 0
                ? history.beside(held.last(), 1)
                : new Position(held.last().time(), 0);
        Span broken = trail(since.left()).last(false, after, at);
        if (broken == null) {
            return plainly(since, at, false);
        }
        Position broke = broken.first();
        for (Span earlier = broken; earlier != null && history.isBefore(after, broke); ) {
            Position before = history instanceof SampleHistory || broke.rank() == 0
                    ? history.beside(broke, -1)
                    : new Position(broke.time(), 0);
            earlier =
                    trail(since.left()).is(false, before) ? trail(since.left()).last(false, after, before) : null;
            if (earlier == null || !history.isBefore(earlier.first(), broke)) {
                break;
            }
            broke = earlier.first();
        }
        broke = history instanceof SampleHistory kept && kept.find(broke.rank()) == null ? broken.last() : broke;
        return say(
                        at.time(),
                        start + " had to hold from then to " + history.name(at) + ", but last broke " + when(broke)
                                + ".")
                .and(why(since.left(), broke, false));
    }

    private Reason edge(Formula body, boolean rises, Position at, boolean is) {
        Position before = history.beside(at, -1);
        if (is && body instanceof Formula.Atom atom && atom.condition().bare() instanceof Term.Constant) {
            // A constant rises only as the run starts, which needs no reason.
            return say(at.time());
        }
        if (is) {
            return (before.equals(at) ? say(at.time()) : ifSo(body, before, !rises)).and(why(body, at, rises));
        }
        return trail(body).is(!rises, at)
                ? why(body, at, !rises)
                : say(at.time(), quoted(body.text()) + " was already " + rises + " before then.");
    }

    /** The reason, if the formula is known to have that truth there; otherwise nothing. */
    private Reason ifSo(Formula formula, Position at, boolean is) {
        return trail(formula).is(is, at) ? why(formula, at, is) : say(Double.NEGATIVE_INFINITY);
    }

    private Reason stated(Formula formula, Position at, boolean is) {
        return say(at.time(), opener(at) + quoted(formula.text()) + " was " + is + ".");
    }

    private Reason plainly(Formula formula, Position at, boolean is) {
        return stated(formula, at, is).and(say(Math.min(reached, at.time() + formula.horizon())));
    }

    private Position opening(Formula.Timed window, Position at) {
        return history.opening(at, window.isFuture() ? window.from() : -window.to());
    }

    private Position closing(Formula.Timed window, Position at) {
        return history.closing(at, window.isFuture() ? window.to() : -window.from());
    }

    private static String extent(Formula.Timed window, Position at) {
        double from = window.isFuture() ? at.time() + window.from() : Math.max(0, at.time() - window.to());
        double to = window.isFuture() ? at.time() + window.to() : at.time() - window.from();
        return "from " + Numbers.seconds(from) + (Double.isFinite(to) ? " to " + Numbers.seconds(to) : " on");
    }

    private String when(Position at) {
        String name = history.name(at);
        return name.startsWith("just") ? name : "at " + name;
    }

    private String opener(Position at) {
        String when = when(at);
        return Character.toUpperCase(when.charAt(0)) + when.substring(1) + ", ";
    }

    private Trail trail(Formula formula) {
        return trails.computeIfAbsent(formula, history::trail);
    }

    private static Reason say(double decided, String... sentences) {
        return new Reason(decided, List.of(sentences));
    }
}
