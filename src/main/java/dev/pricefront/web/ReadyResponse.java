package dev.pricefront.web;

/** A response whose bytes are already in memory. */
record ReadyResponse(Body body, Caching caching) {}
