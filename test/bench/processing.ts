// A range-Doppler map against SciPy's, and the live view from an edit to the page's new map.

import { unpack } from '../../core/formats/packet'
import { withArena } from '../../core/kernels/arena'
import { RangeDoppler } from '../../core/processing/range-doppler'
import { processingSchema } from '../../core/processing/settings'
import { chainOf } from '../../core/scoring/link-chain'
import { startServer } from '../../main/server/server'
import { rendered } from '../support/processing'
import { crowd, monostatic } from '../support/scenarios'
import { fasterThan, type Row } from './report'
import { bestOf, inFreshFolder, median, secondsOf } from './timing'
import { scipyRangeDopplerTrial } from './yardsticks'

const WARM_UPS = 10
const EDITS = 41
const LONGEST_EDIT_MS = 100

/** From I/Q in an array to powers in an array, making the filters and windows too. */
async function rangeDoppler(): Promise<Row> {
  const { scenario, link, iq } = rendered(monostatic({ radar: { pulses: 256, noise: true } }))
  const settings = processingSchema.parse({})
  const map = () => withArena((arena) => new RangeDoppler(arena, chainOf(scenario, link, settings), { iq }).powers)
  for (let i = 0; i < WARM_UPS; i++) map()
  const [ours, scipy] = await bestOf([() => secondsOf(map), scipyRangeDopplerTrial])
  return fasterThan('Range-Doppler map of 256 × 4,000, one thread', ours, 'SciPy', scipy, 1)
}

/** Posts each edit as the page does, and waits for the map, the profile, the detections and a budget. */
export async function editToMap(folder: string, scenario, what: string, longestMs: number): Promise<Row> {
  const server = await startServer({ database: `${folder}/studio.db` })
  try {
    const [cookie] = (await fetch(server.address)).headers.get('set-cookie').split(';')
    const views = { rangeDoppler: {}, profile: {}, detections: true, budget: { target: scenario.platforms[1].id } }
    const edit = async () => {
      scenario.platforms[1].position[0] += 10
      const body = JSON.stringify({ source: { scenario, time: 0 }, link: scenario.platforms[0].sensors[0].id, views })
      const response = await fetch(new URL('/api/results/frame', server.address), {
        method: 'POST',
        headers: { cookie },
        body,
      })
      if (!response.ok) throw new Error(await response.text())
      unpack(await response.arrayBuffer())
    }
    const seconds: number[] = []
    for (let i = 0; i < WARM_UPS + EDITS; i++) seconds.push(await secondsOf(edit))
    const value = 1000 * median(seconds.slice(WARM_UPS))
    const work = `Edit to map, 64 × 4,000 ${what}, over HTTP (median of ${EDITS})`
    return { work, value, unit: 'ms', target: `under ${longestMs} ms`, met: value < longestMs }
  } finally {
    await server.close()
  }
}

export async function processing(): Promise<Row[]> {
  const scenario = monostatic({ radar: { pulses: 64, noise: true, antenna: { gainDbi: 40 } }, targets: crowd(20) })
  return [
    await rangeDoppler(),
    await inFreshFolder((folder) => editToMap(folder, scenario, 'with 20 targets', LONGEST_EDIT_MS)),
  ]
}
