package dev.sluice.correspondence.systems;

import java.util.ArrayList;
import java.util.List;

/** A phase in its system. Nodes are compared by identity, so searches never hash a flow. */
final class Node<F extends Flow> {
    final Phase<F> phase;
    final List<Node<F>> next = new ArrayList<>();

    /** Whether it is initial or has a predecessor. */
    boolean entered;

    Node(Phase<F> phase) {
        this.phase = phase;
    }

    void leadTo(Node<F> successor) {
        next.add(successor);
        successor.entered = true;
    }

    static <F extends Flow> List<Phase<F>> phases(List<Node<F>> nodes) {
        return nodes.stream().map(node -> node.phase).toList();
    }

    @Override
    public String toString() {
        return phase.toString();
    }
}
