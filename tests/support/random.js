/** Seeded whole numbers below a limit, from Park and Miller's generator. */
export function seeded(state) {
  return (limit) => (state = (state * 48_271) % 2_147_483_647) % limit;
}
