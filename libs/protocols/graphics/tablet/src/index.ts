export { tabletDissector } from './dissect.ts';
export { tabletLayer } from './layer.ts';
export { characters } from './output.ts';
export { messagesOf, velocities } from './strokes.ts';
export { encodeMessage, readMessage, type Message, type Sample } from './wire.ts';
