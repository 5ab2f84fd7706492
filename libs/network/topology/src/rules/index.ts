export { parseRule, RuleError } from './parse.ts';
export { mediumNamed, placeRule } from './place.ts';
export { readRule } from './read.ts';
export { SimulatedRules } from './simulated.ts';
export { protocolsOf, spelledBy } from './vocabulary.ts';
