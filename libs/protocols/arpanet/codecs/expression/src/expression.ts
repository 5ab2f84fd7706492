import { OPERATIONS } from './operations.ts';

/** The message tells a user what is wrong with a formula. */
export class ExpressionError extends Error {
  override readonly name = 'ExpressionError';
}

/** A number, a variable's name, or an operator or function with its operands. */
export type Expression = number | string | { readonly operator: string; readonly operands: readonly Expression[] };

export type Variables = ReadonlyMap<string, number>;

/** It also bounds the nesting. */
const LONGEST = 250;

const CONSTANTS = new Map([
  ['PI', Math.PI],
  ['E', Math.E],
]);

export const isReserved = (name: string): boolean => OPERATIONS.has(name) || CONSTANTS.has(name);

const isNumber = (token = ''): boolean => /^\.?\d/.test(token);
const isName = (token = ''): boolean => /^[A-Z]/.test(token);
const isFunction = (token = ''): boolean => isName(token) && OPERATIONS.has(token);
/** It can follow a factor with no sign of multiplication between them. */
const adjoins = (token = ''): boolean => isName(token) || token === '(';
const apply = (operator: string, ...operands: Expression[]): Expression => ({ operator, operands });

/** `tight` has those that follow the one before with no blank, by the number of tokens from there to the end. */
function tokensOf(text: string): { tokens: string[]; tight: Set<number> } {
  const plain = text
    .replace(/[⁰¹²³⁴-⁹]+/g, (digits) => `^${digits.normalize('NFKC')} `)
    .toUpperCase()
    .replaceAll('**', '^');
  const matches = [...plain.matchAll(/(?:\d+\.?\d*|\.\d+)(?:E[+-]?\d+)?|[A-Z]+|\S/gu)];
  const tight = matches.flatMap(({ index }, at) => (/\S/.test(plain[index - 1] ?? '') ? matches.length - at : []));
  return { tokens: matches.map(([token]) => (token === 'Π' ? 'PI' : token)), tight: new Set(tight) };
}

function ambiguous(example: string, one: string, other: string): ExpressionError {
  return new ExpressionError(`A form like ${example} has two readings. Write ${one} or ${other}.`);
}

/**
 * Arithmetic as on paper: `2 SIN(X)^2 - 1/X`, `SIN 2X COS X`. Letter case does not matter. What people read in two
 * ways, such as `1/2X`, is refused.
 */
export function parse(text: string): Expression {
  if (text.length > LONGEST) throw new ExpressionError(`A formula has at most ${LONGEST} characters.`);
  const { tokens, tight } = tokensOf(text);
  const isTight = (): boolean => tight.has(tokens.length);
  const take = (...wanted: string[]): string | undefined =>
    wanted.includes(tokens[0] ?? '') ? tokens.shift() : undefined;
  /** The latest argument without parentheses, and how many tokens were left after it. */
  let bare: { readonly name: string; readonly argument: Expression; readonly left: number } | undefined;

  function sum(): Expression {
    let left = product();
    for (let sign = take('+', '-'); sign; sign = take('+', '-')) left = apply(sign, left, product());
    return left;
  }
  function product(): Expression {
    let left = signed();
    for (let before = '*'; adjoins(tokens[0]) || /^[*/]/.test(tokens[0] ?? '');) {
      const open = bare?.left === tokens.length ? bare : undefined;
      const operator = take('*', '/');
      if (!operator && before === '/') throw ambiguous('1/2X', '(1/2)X', '1/(2X)');
      const startsFunction = isFunction(tokens[0]);
      const right = signed();
      // In SIN X/X and SIN X*COS X, nobody takes the second factor for part of the argument.
      if (open && operator && !startsFunction && !namesIn(right).some((name) => namesIn(open.argument).includes(name)))
        throw ambiguous(`${open.name} X${operator}2`, `${open.name}(X)${operator}2`, `${open.name}(X${operator}2)`);
      left = apply((before = operator ?? '*'), left, right);
    }
    return left;
  }
  function signed(): Expression {
    const sign = take('+', '-');
    if (sign) return apply(sign, 0, signed());
    const base = operand();
    if (!take('^')) return base;
    const enclosed = tokens[0] === '(';
    const exponent = signed();
    const joined = !enclosed && isTight() && adjoins(tokens[0]) && !isFunction(tokens[0]);
    if (joined && namesIn(apply('^', base, exponent)).length === 0) throw ambiguous('E^2X', 'E^(2X)', 'E^2*X');
    return apply('^', base, exponent);
  }
  /** Without parentheses, it is a product that runs to the next operator or function. */
  function argumentOf(name: string): Expression {
    if (tokens[0] === '(') return operand();
    if (isTight() && isNumber(tokens[0]) && name === 'LOG' && (adjoins(tokens[1]) || isNumber(tokens[1])))
      throw new ExpressionError('LOG is the natural logarithm. For base 10, write LOG(X)/LOG(10).');
    if (isTight() && isNumber(tokens[0]) && tokens[1] === '(')
      throw new ExpressionError(`${name}${tokens[0]} is not known.`);
    let argument = signed();
    while (adjoins(tokens[0]) && !isFunction(tokens[0])) {
      if (namesIn(argument).length > 0) throw ambiguous(`${name} X Y`, `${name}(X) Y`, `${name}(X Y)`);
      argument = apply('*', argument, signed());
    }
    bare = { name, argument, left: tokens.length };
    return argument;
  }
  function call(name: string): Expression {
    if (!take('^')) return apply(name, argumentOf(name));
    if (!isNumber(tokens[0]))
      throw new ExpressionError(
        `Only a plain number may be the power in ${name}^2 X. Write ${name}(X)^-1 for 1/${name}(X).`,
      );
    const power = Number(tokens.shift());
    return apply('^', apply(name, argumentOf(name)), power);
  }
  function operand(): Expression {
    const token = tokens.shift();
    if (token === undefined) throw new ExpressionError('The formula ends too soon.');
    if (isNumber(token)) return Number(token);
    if (isName(token)) return isFunction(token) ? call(token) : (CONSTANTS.get(token) ?? token);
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

/** How many numbers, names and operations it has. */
export function sizeOf(expression: Expression): number {
  return typeof expression === 'object' ? expression.operands.reduce<number>((sum, each) => sum + sizeOf(each), 1) : 1;
}

export function valueOf<T>(name: string, variables: ReadonlyMap<string, T>): T {
  const value = variables.get(name);
  if (value === undefined) throw new ExpressionError(`${name} is not known.`);
  return value;
}

/** In plain floating point. `estimate` also says how far the result can be trusted. */
export function evaluate(expression: Expression, variables: Variables = new Map()): number {
  if (typeof expression === 'number') return expression;
  if (typeof expression === 'string') return valueOf(expression, variables);
  const [a = NaN, b = NaN] = expression.operands.map((operand) => evaluate(operand, variables));
  return OPERATIONS.get(expression.operator)?.at(a, b) ?? NaN;
}
