// A terrain tile of 1,201 × 1,201 heights: importing it, editing a scenario that holds it, and sweeping that.
import { statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Page } from '@playwright/test'
import { COMMAND } from '../support/command'
import { monostatic, target } from '../support/scenarios'
import { type Action, actionRows, EDITING } from './editor'
import { inStudio } from './page'
import type { Row } from './report'
import { PEAK_MEMORY } from './scaling'
import { importOfTile, WHAT } from './tile'
import { bestOf, FEW_REPEATS, inFreshFolder, outputOf, secondsOf } from './timing'

const CASES = 200
const UNDOING: Action = async (page) => () => page.getByRole('button', { name: 'Undo' }).click()

/** A radar on a 30 m mast, and 20 aircraft 300 m above the ground. */
function scenarioOn(terrain: unknown): unknown {
  const targets = Array.from({ length: 20 }, (_, i) => ({
    ...target(`t${i}`, [(3000 + 1000 * i) * Math.cos(i), (3000 + 1000 * i) * Math.sin(i), 300], [50, 0, 0]),
    aboveGround: true,
  }))
  const radar = { pulses: 16, noise: true, antenna: { gainDbi: 30 }, mountingLocation: [0, 0, 30] }
  const scenario = monostatic({ radar, targets, environment: { earth: {}, terrain } } as never)
  Object.assign(scenario.platforms[0], { aboveGround: true })
  return scenario
}

async function sweepRows(folder: string, scenario: unknown): Promise<Row[]> {
  const [file, database] = ['scenario.json', 'studio.db'].map((name) => join(folder, name))
  writeFileSync(file, JSON.stringify(scenario))
  const flags = ['--vary', 'radar.pulses=1', '--trials', String(CASES), '--db', database]
  const seconds = await secondsOf(() => outputOf(process.execPath, [COMMAND, 'sweep', file, ...flags]))
  const work = `Sweep of ${CASES} one-pulse cases over that tile`
  const comparison = `the scenario's file is ${(statSync(file).size / 1e6).toFixed(2)} MB`
  return [
    { work: `${work}, whole command`, value: seconds, unit: 's' },
    { work: `${work}, size of the database`, value: statSync(database).size / 1e6, unit: 'MB', comparison },
  ]
}

export function terrain(): Promise<Row[]> {
  return inFreshFolder(async (folder) => {
    let lines: string[] = []
    const args = ['--import', PEAK_MEMORY, ...importOfTile(folder)]
    const importing = (): Promise<number> =>
      secondsOf(() => {
        lines = outputOf(process.execPath, args).split('\n')
      })
    const [seconds] = await bestOf([importing], FEW_REPEATS)
    const megabytes = Number(lines.pop()) / 1e6
    const scenario = scenarioOn(JSON.parse(lines.join('\n')))
    const editing = (page: Page): Promise<Row[]> =>
      actionRows(page, 'over that tile', ['Range-Doppler'], { 'Editing a field': EDITING, Undoing: UNDOING })
    return [
      { work: `Import of ${WHAT}, whole command`, value: seconds, unit: 's', target: 'under 3 s', met: seconds < 3 },
      {
        work: `Import of ${WHAT}, peak memory`,
        value: megabytes,
        unit: 'MB',
        target: 'under 400 MB',
        met: megabytes < 400,
      },
      ...(await inStudio(scenario, editing)),
      ...(await sweepRows(folder, scenario)),
    ]
  })
}
