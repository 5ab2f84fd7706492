/** The message tells a user what is wrong with a formula. */
export class ExpressionError extends Error {
  override readonly name = 'ExpressionError';
}

/** A number, a variable's name, or an operator or function with its operands. */
export type Expression = number | string | { readonly operator: string; readonly operands: readonly Expression[] };

/** It also bounds the nesting. */
const LONGEST = 250;

const OPERATIONS = new Map<string, (a: number, b: number) => number>([
  ['+', (a, b) => a + b],
  ['-', (a, b) => a - b],
  ['*', (a, b) => a * b],
  ['/', (a, b) => a / b],
  ['^', Math.pow],
  ['SIN', Math.sin],
  ['COS', Math.cos],
  ['TAN', Math.tan],
  ['ATAN', Math.atan],
  ['EXP', Math.exp],
  ['LOG', Math.log],
  ['LN', Math.log],
  ['SQRT', Math.sqrt],
  ['ABS', Math.abs],
]);
const CONSTANTS = new Map([
  ['PI', Math.PI],
  ['E', Math.E],
]);

export const isReserved = (name: string): boolean => OPERATIONS.has(name) || CONSTANTS.has(name);

function tokensOf(text: string): string[] {
  const plain = text
    .replace(/[⁰¹²³⁴-⁹]+/g, (digits) => `^${digits.normalize('NFKC')}`)
    .replaceAll('π', ' PI ')
    .replaceAll('**', '^');
  return plain.toUpperCase().match(/(?:\d+\.?\d*|\.\d+)(?:E[+-]?\d+)?|[A-Z]+|\S/gu) ?? [];
}

/** Arithmetic as on paper: `2 SIN(X)^2 - 1/X`. Letter case does not matter. */
export function parse(text: string): Expression {
  if (text.length > LONGEST) throw new ExpressionError(`A formula has at most ${LONGEST} characters.`);
  const tokens = tokensOf(text);
  const apply = (operator: string, ...operands: Expression[]): Expression => ({ operator, operands });
  const take = (...wanted: string[]): string | undefined =>
    wanted.includes(tokens[0] ?? '') ? tokens.shift() : undefined;

  function sum(): Expression {
    let left = product();
    for (let sign = take('+', '-'); sign; sign = take('+', '-')) left = apply(sign, left, product());
    return left;
  }
  function product(): Expression {
    let left = signed();
    while (/^[*/(A-Z]/.test(tokens[0] ?? '')) left = apply(take('*', '/') ?? '*', left, signed());
    return left;
  }
  function signed(): Expression {
    const sign = take('+', '-');
    if (sign) return apply(sign, 0, signed());
    const base = operand();
    return take('^') ? apply('^', base, signed()) : base;
  }
  function operand(): Expression {
    const token = tokens.shift();
    if (token === undefined) throw new ExpressionError('The formula ends too soon.');
    if (/^\.?\d/.test(token)) return Number(token);
    if (/^[A-Z]/.test(token)) {
      if (!OPERATIONS.has(token)) return CONSTANTS.get(token) ?? token;
      return apply(token, tokens[0] === '(' ? operand() : signed());
    }
    if (token !== '(') throw new ExpressionError(`"${token}" is out of place.`);
    const inner = sum();
    if (!take(')')) throw new ExpressionError('A ")" is missing.');
    return inner;
  }

  const expression = sum();
  if (tokens.length > 0) throw new ExpressionError(`"${tokens[0]}" is out of place.`);
  return expression;
}

export function namesIn(expression: Expression): string[] {
  if (typeof expression === 'object') return expression.operands.flatMap(namesIn);
  return typeof expression === 'string' ? [expression] : [];
}

export function evaluate(expression: Expression, variables: ReadonlyMap<string, number> = new Map()): number {
  if (typeof expression === 'number') return expression;
  if (typeof expression === 'string') {
    const value = variables.get(expression);
    if (value === undefined) throw new ExpressionError(`${expression} is not known.`);
    return value;
  }
  const [a = NaN, b = NaN] = expression.operands.map((operand) => evaluate(operand, variables));
  return OPERATIONS.get(expression.operator)?.(a, b) ?? NaN;
}

export function formatNumber(value: number, digits: number): string {
  return Number.isFinite(value) ? String(Number(value.toPrecision(digits))).toUpperCase() : 'UNDEFINED';
}
