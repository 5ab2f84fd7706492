/** The most that an environment, a message or a store may hold. Clause 3.4.1 has an entity refuse the rest. */
export const LIMITS = {
  /** Columns, rows and pages alike. */
  bound: 1024,
  cells: 1024 * 1024,
  /** On an unbounded dimension. */
  coordinate: 0x7fffffff,
  areas: 32,
  devices: 8,
  repertoires: 8,
  fonts: 10,
  parameters: 512,
  alternatives: 64,
  /** Of compound parameters, lists and ranges together. */
  nesting: 8,
  /** Characters and updates that wait for delivery. */
  withheld: 2 * 1024 * 1024,
  /** Cells and lines that the erasures of one message go over, empty ones included. */
  erased: 2 * 1024 * 1024,
} as const;
