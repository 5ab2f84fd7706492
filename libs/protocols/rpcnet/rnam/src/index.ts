export { explainOutcome, RETURN_CODES } from '@septet/rpcnet/codecs/piu';
export { Ecb, gencb, Lucb, modcb, Rpl, type Exlst, type LucbOperands, type RplOperands } from './control-blocks.ts';
export type { RnamConnection, RnamProvider } from './port.ts';
export { ABNORMAL, NORMAL, Rnam } from './rnam.ts';
