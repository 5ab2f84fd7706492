import { displayLayer, type Dialect } from '@septet/graphics/codecs/display';
import { NGP_TSAP, ngpDissector, OPCODES, type Opcodes } from '@septet/graphics/codecs/ngp';
import { encodeDrawing } from './encode.ts';
import { createInterpreter, run, type Interpreter } from './interpreter.ts';

/** RFC 292's level 0, with the RFC's operation codes unless two hosts have agreed on others. */
export function ngpDialect(opcodes: Opcodes = OPCODES): Dialect<Interpreter> {
  return {
    name: NGP_TSAP,
    start: createInterpreter,
    run: (state, device, octets, ended) => run(state, device, octets, ended, opcodes),
    encode: (drawing) => encodeDrawing(drawing, opcodes),
  };
}

export const ngpLayer = displayLayer({
  name: 'ngp',
  summary: 'A display, and a sender of pictures, for level 0 of the Network Graphics Protocol (RFC 292)',
  dialects: [ngpDialect()],
  dissector: ngpDissector,
});

export { ngpDissector };
