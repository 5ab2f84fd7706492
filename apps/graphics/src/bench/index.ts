import { vectors } from './vectors.ts';

export default [vectors];
