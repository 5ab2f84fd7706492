import type { Dissector } from '@septet/core';
import { layOut, unlessMalformed } from '@septet/rpcnet/codecs/piu';
import { decodeBlock } from './block.ts';

/** Bind messages and reports are short and have no mark of their own, so only blocks are taken apart. */
export const spoolDissector: Dissector = {
  protocol: 'rpcnet-spool',
  types: ['BLOCK', 'CONTROL'],
  fields: ['message', 'sequence', 'tag', 'data', 'end'],
  dissect(pdu) {
    const common = { protocol: 'rpcnet-spool', payloads: [] };
    const block = unlessMalformed(decodeBlock, pdu);
    if (!block) return { ...common, type: 'CONTROL', summary: 'CONTROL', fields: layOut(0, [['message', pdu.length]]) };
    const { sequence, tag, body, last } = block;
    const fields = layOut(0, [
      ['sequence', 2, sequence],
      ['tag', pdu.length - body.length - 3, tag && `${tag.name} ${tag.type}`],
      ['data', body.length, undefined, 'userData'],
      ['end', 1, last ? 'file' : 'block'],
    ]);
    return { ...common, type: 'BLOCK', summary: `BLOCK ${sequence}${last ? ' EF' : ''}`, fields };
  },
};
