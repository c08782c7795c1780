import { describe, expect, it } from 'vitest'
import { scenarioPaths, simulate } from '../../../core'
import { monostatic, target } from '../../support/scenarios'

const WINDOW = { start: 6.7e-5, duration: 1e-6 }

/** One complex sample from each window of a cube. */
function samplesOf({ iq, shape }) {
  return Array.from({ length: iq.length / 2 / shape[3] }, (_, n) => iq.subarray(2 * shape[3] * n + 20).subarray(0, 2))
}

/** |Σ a·conj(b)| over the root of both energies. */
function correlation(a, b) {
  const sum = (term) => a.reduce((total, x, n) => total + term(x, b[n]), 0)
  const size = Math.hypot(
    sum((x, y) => x[0] * y[0] + x[1] * y[1]),
    sum((x, y) => x[1] * y[0] - x[0] * y[1]),
  )
  return size / Math.sqrt(sum((x) => x[0] ** 2 + x[1] ** 2) * sum((_, y) => y[0] ** 2 + y[1] ** 2))
}

function fluctuating(fluctuation, radar, frames) {
  const aircraft = { ...target('a', [10_000, 0, 0]), target: { fluctuation } }
  return monostatic({ radar: { window: WINDOW, ...radar }, targets: [aircraft], timing: { frames } })
}

it.each([
  ['swerling1', 1, 2000],
  ['swerling2', 2000, 1],
  ['swerling3', 1, 2000],
  ['swerling4', 2000, 1],
])('a %s echo has a uniform phase', async (fluctuation, pulses, frames) => {
  const [cube] = await simulate(fluctuating(fluctuation, { pulses }, frames))
  const turns = samplesOf(cube).map(([re, im]) => Math.atan2(im, re) / (2 * Math.PI) + 0.5)
  const gaps = turns.sort((a, b) => a - b).map((turn, n) => Math.abs(turn - (n + 0.5) / turns.length))
  // Kolmogorov–Smirnov at 0.1 %.
  expect(Math.max(...gaps)).toBeLessThan(1.95 / Math.sqrt(turns.length))
})

it('a Swerling 1 echo keeps its phase through a frame', async () => {
  const [first, ...others] = samplesOf((await simulate(fluctuating('swerling1', { pulses: 8 }, 1)))[0])
  for (const sample of others) expect(sample).toEqual(first)
})

describe('receivers of one transmitter', () => {
  const receiver = (id, more) => ({
    id,
    type: 'receiver',
    transmitters: ['radar'],
    noise: false,
    includeDirectPath: false,
    window: WINDOW,
    ...more,
  })
  const input = fluctuating('swerling1', { pulses: 1 }, 300)
  input.platforms[0].sensors.push(receiver('aboard', { mountingLocation: [0, 30, 0] }))
  input.platforms.push(
    { id: 'beside', position: [0, 0, 0], sensors: [receiver('near')] },
    { id: 'away', position: [10_000, 10_000, 0], sensors: [receiver('far'), receiver('far2')] },
  )

  it('share a draw on one platform or in one place, and not far apart', async () => {
    const [radar, aboard, near, far, far2] = (await simulate(input)).map(samplesOf)
    expect(near).toEqual(radar)
    expect(far2).toEqual(far)
    expect(correlation(aboard, radar)).toBeCloseTo(1, 6)
    // 300 independent pairs pass 0.18 once in 17,000 seeds.
    expect(correlation(far, radar)).toBeLessThan(0.18)
  })
})

it('every channel of every link has noise of its own', async () => {
  const array = { array: { columns: 40 } }
  const input = monostatic({ radar: { noise: true, pulses: 2, antenna: array }, targets: [] })
  const listener = { id: 'rx', type: 'receiver', transmitters: ['radar'], includeDirectPath: false, antenna: array }
  input.platforms[0].sensors.push(listener)
  const windows = (await simulate(input)).flatMap(({ iq }) =>
    Array.from({ length: 80 }, (_, w) => Array.from({ length: 400 }, (_, n) => iq.subarray(8000 * w + 2 * n))),
  )
  const pairs = windows.flatMap((a, i) => windows.slice(0, i).map((b) => correlation(a, b)))
  // The square is exponential with a mean of 1/400, so the greatest of 12,720 is near 0.15.
  expect(Math.max(...pairs)).toBeLessThan(0.23)
})

it("the sensors' losses weaken the echo, and leave the noise", async () => {
  const losses = { transmitLossDb: 2, receiveLossDb: 4 }
  const [plain, lossy] = [{}, losses].map((radar) => monostatic({ radar }))
  expect(scenarioPaths(lossy)[0].receivedPowerDbw).toBeCloseTo(scenarioPaths(plain)[0].receivedPowerDbw - 6, 9)
  const energy = async (input) => (await simulate(input))[0].iq.reduce((sum, part) => sum + part ** 2, 0)
  expect((await energy(lossy)) / (await energy(plain))).toBeCloseTo(10 ** -0.6, 6)
  const noise = (radar) => energy(monostatic({ radar: { noise: true, ...radar }, targets: [] }))
  expect(await noise(losses)).toBe(await noise({}))
})
