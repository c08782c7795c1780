/** A ridge 1,000 m high along x = 0, falling evenly to 200 m at x = ±10 km. */
export const RIDGE = {
  west: -10_000,
  south: -10_000,
  spacing: [10_000, 20_000],
  heights: [
    [200, 1000, 200],
    [200, 1000, 200],
  ],
}

export const ridgeHeight = (x) => 1000 - 0.08 * Math.abs(x)
