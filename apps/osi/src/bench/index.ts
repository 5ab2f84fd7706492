import { treeBenchmark } from '@septet/bench';
import { classZeroLarge, classZeroSmall } from './class-zero.ts';
import { copying, tracing, x25Copy } from './copy.ts';
import { churn, longCopy } from './endurance.ts';
import { idle } from './idle.ts';
import { idleConnections } from './idle-connections.ts';
import { layerCosts } from './layer-costs.ts';
import { firstCopy, footprint, smallCopy, start } from './new-network.ts';
import { relaying } from './relay.ts';
import { roundTrip, smallUnits, stockNest } from './session-units.ts';

/** In the order in which they run. */
export default [
  // The cost of layers as services
  copying,
  firstCopy,
  smallCopy,
  start,
  footprint,
  treeBenchmark('tree', 'osi-lan', 'beta'),
  smallUnits,
  stockNest,
  roundTrip,
  tracing,
  layerCosts,
  idleConnections,
  idle,
  longCopy,
  churn,

  // Other stacks
  x25Copy,
  relaying,
  classZeroSmall,
  classZeroLarge,
];
