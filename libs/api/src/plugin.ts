// What a plug-in needs besides `septet` itself. It does not load NestJS.
export type { CaptureProtocol, Explainer, Framing, Handler, Scope } from '@septet/captures';
export { CopyError, Interruption } from '@septet/copy';
export type { Contents, FileProtocol, RemoteFile, Sink, SinkOptions, Source } from '@septet/copy';
export type { Entry, FileSession, SmallFile } from '@septet/copy';
export type { ConversationRules, Dialogue, PrimitiveStream } from '@septet/gateway-api';
export { defineService } from '@septet/primitives';
export type { AddCommands, Benchmark, DeferredLayer, Family, LayerEntry, Part, Registry } from '@septet/registry';
export type { Echo, PingProbe, ProbeTarget } from '@septet/registry';
export type { View, ViewSession, ViewSocket } from '@septet/registry';
