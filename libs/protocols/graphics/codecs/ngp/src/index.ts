export * from './commands.ts';
export { ngpDissector } from './dissect.ts';
