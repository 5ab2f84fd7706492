// A bundler gives a CommonJS package's names only to a static import. This module is what is loaded on demand.
export { parse } from 'yaml';
