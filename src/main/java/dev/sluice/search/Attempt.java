package dev.sluice.search;

import org.apiguardian.api.API;

/**
 * One run of a search.
 *
 * @param run its place in the search's fixed order, from 1
 */
@API(status = API.Status.INTERNAL)
public record Attempt(int run, Point point, Evaluation evaluation) {}
