import type { Benchmark } from './benchmark.ts';
import { classZeroLarge, classZeroSmall } from './class-zero.ts';
import { copying, tracing, x25Copy } from './copy.ts';
import { churn, longCopy } from './endurance.ts';
import { idle } from './idle.ts';
import { idleConnections } from './idle-connections.ts';
import { keystrokeEcho, typing } from './keystroke-echo.ts';
import { layerCosts } from './layer-costs.ts';
import { rpcnetTransfer } from './rpcnet-transfer.ts';
import { pocsagDecoding } from './pocsag.ts';
import { roundTrip, smallUnits, stockNest } from './session-units.ts';
import { vectors } from './vectors.ts';

/** In the order in which they run. Each is a file of its own, and one line here. */
export const benchmarks: readonly Benchmark[] = [
  // The cost of layers as services
  copying,
  smallUnits,
  stockNest,
  roundTrip,
  tracing,
  layerCosts,
  idleConnections,
  idle,
  longCopy,
  churn,

  // Terminals
  keystrokeEcho,
  typing,

  // Other stacks and codecs
  x25Copy,
  rpcnetTransfer,
  classZeroSmall,
  classZeroLarge,
  pocsagDecoding,
  vectors,
];
