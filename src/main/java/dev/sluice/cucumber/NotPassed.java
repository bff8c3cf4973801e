package dev.sluice.cucumber;

/** A verdict other than pass, as Cucumber and Surefire show it. The message is the report, so it has no stack trace. */
final class NotPassed extends AssertionError {
    private static final long serialVersionUID = 1L;

    NotPassed(String report) {
        super(report);
        setStackTrace(new StackTraceElement[0]);
    }
}
