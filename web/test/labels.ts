/**
 * The option that labels a test slow: `test("…", slow, async () => {})`. `npm test` skips such
 * tests, and `npm test -- slow` runs only them. A file that is run by hand runs all its tests.
 */
export const slow =
  { quick: { skip: "slow" }, slow: { only: true } }[process.env.LANGEVIN_TESTS] ?? {};
