import { clnp } from './clnp.ts';
import { cotp } from './cotp.ts';
import { tpkt, xot } from './framings.ts';
import { ecma82, llc } from './lan.ts';
import { lapb } from './lapb.ts';
import { x25 } from './x25.ts';

export default [ecma82, llc, lapb, x25, clnp, cotp, tpkt, xot];
