import { join } from 'node:path'
import { unpack } from '../../core/formats/packet'
import { gridOf } from '../../core/terrain/grid'
import { startServer } from '../../main/server/server'
import { sited } from '../support/coverage'
import type { Row } from './report'
import { tileTerrain, WHAT } from './tile'
import { bestOf, inFreshFolder, secondsOf } from './timing'

const MOST_SECONDS = 2

/** A turning radar 30 m above the origin, with a reflecting ground and layered air. Long waves read more of the ground. */
const CASES = [
  { work: `Signal-to-noise ratio (SNR) at 500 × 500 points over ${WHAT}`, judged: true },
  { work: 'Lowest height in sight at the same points', quantity: 'lowest', judged: true },
  { work: 'SNR at the same points, at 150 MHz', frequency: 150e6, judged: true },
  { work: 'SNR at the 125 × 125 points that are drawn first', side: 125 },
]

export function coverage(): Promise<Row[]> {
  return inFreshFolder(async (folder) => {
    const terrain = await tileTerrain()
    const { west, east, south, north } = gridOf(terrain)
    const centre = [(west + east) / 2, (south + north) / 2, 30]
    const slice = { type: 'horizontal', centre, size: [east - west, north - south], aboveGround: true }
    const environment = { terrain, ground: { relativePermittivity: 15 }, atmosphere: { profile: 'standard' } }
    const server = await startServer({ database: join(folder, 'studio.db') })
    try {
      const [cookie] = (await fetch(server.address)).headers.get('set-cookie').split(';')
      const trials = CASES.map(({ quantity = 'snr', frequency = 3e9, side = 500 }) => () => {
        const radar = { frequency, antenna: { type: 'gaussian', beamwidth: [2, 20] }, scan: { rate: 60 } }
        const view = { quantity, slice, averaged: true, width: side, height: side }
        return secondsOf(async () => {
          const body = JSON.stringify({ scenario: sited([0, 0, 30], environment, radar), link: 'radar', view })
          const address = new URL('/api/results/coverage', server.address)
          const response = await fetch(address, { method: 'POST', headers: { cookie }, body })
          if (!response.ok) throw new Error(await response.text())
          unpack(await response.arrayBuffer())
        })
      })
      const seconds = await bestOf(trials)
      return CASES.map(({ work, judged }, i) => ({
        work: `Coverage: ${work}`,
        value: seconds[i],
        unit: 's',
        ...(judged && { target: `under ${MOST_SECONDS} s`, met: seconds[i] < MOST_SECONDS }),
      }))
    } finally {
      await server.close()
    }
  })
}
