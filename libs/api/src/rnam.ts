export { rnamService, type Outcome, type RnamPrimitive } from '@septet/primitives/rnam';
export { viaGateway, type GatewayOptions } from '@septet/apps/rpcnet/src/via-gateway.ts';
export {
  ABNORMAL,
  Ecb,
  explainOutcome,
  gencb,
  Lucb,
  modcb,
  NORMAL,
  RETURN_CODES,
  Rnam,
  Rpl,
} from '@septet/rpcnet/rnam';
export type { Exlst, LucbOperands, RnamConnection, RnamProvider, RplOperands } from '@septet/rpcnet/rnam';
