import { DecodeError } from '@septet/core';
import protobuf from 'protobufjs';

/** The fields of opentelemetry.proto.collector.trace.v1 that the console reads. */
const request = protobuf
  .parse(
    `syntax = "proto3";
    message Request { repeated ResourceSpans resource_spans = 1; }
    message ResourceSpans { Resource resource = 1; repeated ScopeSpans scope_spans = 2; }
    message Resource { repeated KeyValue attributes = 1; }
    message ScopeSpans { repeated Span spans = 2; }
    message Span {
      bytes trace_id = 1; bytes span_id = 2; bytes parent_span_id = 4; string name = 5;
      fixed64 start_time_unix_nano = 7; fixed64 end_time_unix_nano = 8;
      repeated KeyValue attributes = 9; repeated Link links = 13; Status status = 15;
    }
    message Link { bytes trace_id = 1; bytes span_id = 2; }
    message Status { string message = 2; int32 code = 3; }
    message KeyValue { string key = 1; AnyValue value = 2; }
    message AnyValue {
      oneof value { string string_value = 1; bool bool_value = 2; int64 int_value = 3; double double_value = 4; }
    }`,
  )
  .root.lookupType('Request');

export function decodeProtobuf(body: Uint8Array): unknown {
  try {
    return request.toObject(request.decode(body), { longs: String });
  } catch {
    throw new DecodeError('The request is not an OTLP trace export');
  }
}
