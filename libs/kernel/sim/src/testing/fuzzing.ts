/** How many cases each decoder gets. `npm run fuzz` raises it to a million, for every file named `*.fuzz.test.ts`. */
export const cases = Number(process.env.FUZZ_CASES ?? 3000);
/** The same for a decoder whose cases are slow, which gets fewer by default. */
export const slowCases = Number(process.env.FUZZ_CASES ?? 1000);
