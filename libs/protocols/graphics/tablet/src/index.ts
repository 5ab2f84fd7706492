export { tabletLayer } from './layer.ts';
export { characters } from './output.ts';
export { messagesOf, velocities } from './strokes.ts';
export { encodeMessage, readMessage, tabletDissector, type Message, type Sample } from './wire.ts';
