export { evaluate, ExpressionError, formatNumber, isReserved, namesIn, parse, type Expression } from './expression.ts';
