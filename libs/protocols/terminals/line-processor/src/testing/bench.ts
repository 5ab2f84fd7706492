import { physicalService } from '@septet/primitives/physical';
import { Simulator } from '@septet/sim';
import { lineProcessorHostLayer, lineProcessorLayer } from '../index.ts';
import { codesOf, fromOctal, toOctal } from '../wire/codes.ts';

/** Octal numbers and quoted text: `033 040 041 041 "A"`. */
export const stream = (text) =>
  Uint8Array.from(text.split('"').flatMap((part, index) => (index % 2 ? codesOf(part) : (fromOctal(part) ?? []))));

export const move = (x, y, screen = 'display') => ({ action: 'move', screen, x, y });
export const buttons = (image) => ({ action: 'buttons', image });
export const type = (text) => ({ action: 'type', text });
export const click = (x, y, screen?) => [move(x, y, screen), buttons(4), buttons(0)];

function addDevice(sim, options) {
  const line = sim.provider('desk/line', physicalService);
  const config = lineProcessorLayer.options.parse(options);
  const node = sim.add('desk/line-processor', lineProcessorLayer, { config, over: 'desk/line' });
  const look = () => node.command({ name: 'look' });
  const operate = (...actions) => node.command({ name: 'operate', arguments: actions.flat() });
  return { line, look, operate };
}

/** A device whose main computer is the test. */
export function device(options = {}) {
  const sim = new Simulator({ handOffEvery: 1 });
  const { line, look, operate } = addDevice(sim, options);
  const heard = () => toOctal(line.take().flatMap(({ frame }) => [...frame]));
  sim.settle();
  return {
    sim,
    look,
    heard,
    powerUp: heard(),
    /** These two return what the device then sends, in octal. */
    send: (text) => (line.send({ name: 'PH-DATA.indication', frame: stream(text) }), heard()),
    operate: (...actions) => (operate(...actions), heard()),
    line: (y) => look().lines.at(-1 - y),
  };
}

/** A device that insists on its padding, joined to the editor. */
export function desk(options = {}, text = ['one', 'two', 'three'], seed = 1) {
  const sim = new Simulator({ handOffEvery: 7, latency: 2, seed });
  const { line, look, operate } = addDevice(sim, { strictPadding: true, ...options });
  const far = sim.provider('tenex/line', physicalService);
  const host = sim.add('tenex/host', lineProcessorHostLayer, { config: { text }, over: 'tenex/line' });
  const wire = { cut: false, sent: [] };
  line.onPrimitive = ({ frame }) => wire.cut || far.send({ name: 'PH-DATA.indication', frame });
  far.onPrimitive = ({ frame }) => {
    wire.sent.push(...frame);
    if (!wire.cut) line.send({ name: 'PH-DATA.indication', frame });
  };
  const wait = () => sim.advance(60_000);
  wait();
  return {
    sim,
    wire,
    host,
    look,
    hurry: operate,
    operate: (...actions) => (operate(...actions), wait()),
    shown: () => look().lines.slice(3).join('\n').trimEnd(),
    text: () => host.command({ name: 'text' }),
  };
}
