import { among } from '../../../network/topology/src/testing/among.ts';

const protocols = import.meta.glob('../*/src/index.ts', { eager: true });

export const { layerNamed, resolveTopology, simulate } = among(protocols);
