// What a path costs on the round Earth and over terrain, beside the same crowd on a flat one.
import { parseScenario } from '../../core/scenario/parse'
import { pathsAt } from '../../core/simulation/path-record'
import { gridOf } from '../../core/terrain/grid'
import { crowdOf } from './crowds'
import { warmSeconds } from './engine'
import { type Row, within } from './report'
import { tileTerrain } from './tile'
import { bestOf, secondsOf } from './timing'

/** The radar is 30 m above the ground, and each target is raised as much above the ground under it. */
function crowdOn(environment, ground = false) {
  return crowdOf(1000, (scenario) => {
    const grid = environment.terrain && gridOf(environment.terrain)
    scenario.environment = { ...environment, ...(ground && { ground: { seaState: 3 } }) }
    for (const { position } of scenario.platforms) position[2] += 30 + (grid?.heightAt(position[0], position[1]) ?? 0)
  })
}

export async function earthPaths(): Promise<Row[]> {
  const worlds = [{}, { earth: {} }, { earth: {}, terrain: await tileTerrain() }]
  const rows: Row[] = []
  const compare = (work: string, seconds: number[]) => {
    const [flat, round, hilly] = seconds.map((value) => 1000 * value)
    rows.push(
      within({ work: `${work}, round Earth`, value: round, unit: 'ms' }, 'the flat Earth', flat, 2),
      within({ work: `${work}, terrain`, value: hilly, unit: 'ms' }, 'the flat Earth', flat, 4),
    )
  }
  compare('Crowd of 1,000, warm engine', await warmSeconds(...worlds.map((world) => crowdOn(world))))
  compare('Crowd of 1,000 with bounces, warm engine', await warmSeconds(...worlds.map((world) => crowdOn(world, true))))
  const scenarios = worlds.map((world) => parseScenario(crowdOn(world)))
  const tables = scenarios.map((scenario) => () => secondsOf(() => pathsAt(scenario, 0)))
  compare('Crowd of 1,000, table of paths at one instant', await bestOf(tables, 50))
  return rows
}
