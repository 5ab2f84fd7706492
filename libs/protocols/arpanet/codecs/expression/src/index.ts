export { calculate, enclose, estimate, formatEstimate, formatNumber, type Estimate } from './estimate.ts';
export { evaluate, ExpressionError, isReserved, namesIn, parse, sizeOf, type Expression } from './expression.ts';
export type { Interval } from './operations.ts';
