import type { Subset, Token, TokenPosition, TokenPositions } from '@septet/primitives/session';
import { DialogueError, opposite, type Dialogue, type Holders, type Side } from './dialogue.ts';

export const TOKENS: readonly Token[] = ['data', 'synchronize', 'endDu', 'terminate'];

/** The tokens that each action needs, where they are defined (ECMA-75 table 1.5/7). */
export const RIGHTS = {
  data: ['data'],
  minor: ['data', 'synchronize'],
  major: ['data', 'synchronize', 'endDu'],
  release: ['data', 'terminate'],
} as const satisfies Record<string, readonly Token[]>;

/** The tokens that a subset always defines (ECMA-75 2.3). B and C may add the data token. */
const REQUIRED: Record<Subset, readonly Token[]> = {
  a: [],
  b: ['terminate'],
  c: ['synchronize', 'endDu', 'terminate'],
  d: ['data'],
  e: ['data', 'synchronize', 'terminate'],
};

const spelled = (token: Token): string => (token === 'endDu' ? 'end-DU' : token);

function mapTokens<T>(valueOf: (token: Token) => T | undefined): Partial<Record<Token, T>> {
  const values: Partial<Record<Token, T>> = {};
  for (const token of TOKENS) {
    const value = valueOf(token);
    if (value !== undefined) values[token] = value;
  }
  return values;
}

export function definedTokens(tokens: Holders | TokenPositions): Token[] {
  return TOKENS.filter((token) => tokens[token]);
}

export function requireDefined(holders: Holders | TokenPositions, tokens: readonly Token[]): void {
  const missing = tokens.find((token) => !holders[token]);
  if (missing) throw new DialogueError(`the ${spelled(missing)} token is not defined on this connection`);
}

/** An undefined token restricts nobody. */
export function requireTokens({ holders }: Dialogue, side: Side, tokens: readonly Token[]): void {
  for (const token of tokens) {
    if (holders[token] === opposite(side)) throw new DialogueError(`its sender lacks the ${spelled(token)} token`);
  }
}

/** For S-TOKENS-GIVE and S-PLEASE. */
export function requireSomeTokens({ holders }: Dialogue, tokens: readonly Token[]): void {
  if (tokens.length === 0) throw new DialogueError('it names no token');
  requireDefined(holders, tokens);
}

export function giveTokens(dialogue: Dialogue, giver: Side, tokens: readonly Token[]): void {
  requireSomeTokens(dialogue, tokens);
  requireTokens(dialogue, giver, tokens);
  for (const token of tokens) dialogue.holders[token] = opposite(giver);
}

/** Completes the positions of a connect request with the tokens that its subset requires. */
export function initialPositions(subset: Subset, named: TokenPositions = {}): TokenPositions {
  const required = REQUIRED[subset];
  return mapTokens((token) => {
    if (required.includes(token)) return named[token] ?? 'initiator';
    if (!named[token] || (token === 'data' && subset !== 'a')) return named[token];
    throw new DialogueError(`subset ${subset.toUpperCase()} has no ${spelled(token)} token`);
  });
}

/** Completes the positions of a resynchronization that this side requests: an unnamed token stays where it is. */
export function requestedPositions({ holders }: Dialogue, named: TokenPositions = {}): TokenPositions {
  requireDefined(holders, definedTokens(named));
  return mapTokens(
    (token) => holders[token] && (named[token] ?? (holders[token] === 'here' ? 'initiator' : 'acceptor')),
  );
}

/** Only the acceptor's choices are negotiable (ECMA-75 table 2.2/9, rule 6). */
export function agreedPositions(proposed: TokenPositions, answer: TokenPositions = {}): TokenPositions {
  requireDefined(proposed, definedTokens(answer));
  return mapTokens<TokenPosition>((token) => {
    const open = proposed[token] === 'acceptorChooses';
    const position = answer[token] ?? (open ? 'initiator' : proposed[token]);
    if (position === 'acceptorChooses') throw new DialogueError(`the ${spelled(token)} token must be given a side`);
    if (!open && position !== proposed[token]) {
      throw new DialogueError(`the position of the ${spelled(token)} token was not left to the acceptor`);
    }
    return position;
  });
}

/** The positions of those tokens that are defined. A resynchronization message has a setting for all four. */
export function definedPositions({ holders }: Dialogue, positions: TokenPositions): TokenPositions {
  return mapTokens((token) => holders[token] && positions[token]);
}

export function holdersOf(agreed: TokenPositions, initiator: Side): Holders {
  return mapTokens((token) => agreed[token] && (agreed[token] === 'initiator' ? initiator : opposite(initiator)));
}
