package dev.pricefront.web.http;

/** A response whose bytes are already in memory. */
public record ReadyResponse(ResponseBody body, CachePolicy cachePolicy) {}
