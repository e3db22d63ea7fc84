package dev.pricefront.demo.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.pricefront.plumbing.Json;

/** A refusal in the form that Stripe gives it. */
public final class ApiError extends RuntimeException {
  private final int status;
  private final transient ObjectNode error;

  public ApiError(int status, String type, String message) {
    super(message);
    this.status = status;
    this.error = Json.object().put("type", type).put("message", message);
  }

  public static ApiError invalid(String message) {
    return new ApiError(400, "invalid_request_error", message);
  }

  /** 404 for the object that the URL names, and 400 for one that a parameter names. */
  public static ApiError missing(int status, String kind, String id) {
    return new ApiError(status, "invalid_request_error", "No such " + kind + ": '" + id + "'")
        .withCode("resource_missing");
  }

  public ApiError withCode(String code) {
    error.put("code", code);
    return this;
  }

  public ApiError about(String parameter) {
    error.put("param", parameter);
    return this;
  }

  int status() {
    return status;
  }

  JsonNode body() {
    return Json.object().set("error", error);
  }
}
