/** How many cases each decoder gets. `npm run fuzz` raises it to a million, for every file named `*.fuzz.test.ts`. */
export const cases = Number(process.env.FUZZ_CASES ?? 3000);
