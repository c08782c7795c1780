// Edits of the world's shape, which leave every platform somewhere sensible.

import type { Earth } from '../../core/earth/earth'
import type { Problem } from '../../core/errors'
import type { ClutterKind, Glyph, Platform, Scenario, Terrain } from '../../core/schema'
import { earthSchema } from '../../core/schema/environment'
import { confirm } from '../ui/confirm'
import { counted } from '../ui/text'
import { toast } from '../ui/toasts'
import { formatAltitude } from '../ui/units'
import { addClutter, fitClutterToTerrain, removeClutter } from './clutter'
import { clearancesOf, countHeightsFrom, earthIn, goesUnderground, liftOut, SAFE_HEIGHT } from './heights'
import { nameOf } from './items'
import { draftOf, edit, getScenario, type Recipe } from './store'
import { shiftPlatform } from './waypoints'

/** Within a recipe. On a round Earth z counts from the sea, so every z takes on the origin's altitude. */
export function roundEarthOn(draft: Scenario): void {
  const { environment, origin } = draft
  environment.earth ??= earthSchema.parse({})
  if (!origin?.altitude) return
  for (const platform of draft.platforms) {
    if (platform.aboveGround && environment.terrain) continue
    shiftPlatform(platform, [0, 0, origin.altitude])
    delete platform.aboveGround
  }
  const air = environment.atmosphere
  if (air?.rainTop !== undefined) air.rainTop = Math.max(air.rainTop + origin.altitude, 0)
  origin.altitude = 0
}

function editOnRoundEarth(label: string, recipe?: Recipe): void {
  const { origin, platforms } = getScenario()
  edit(label, (draft) => {
    roundEarthOn(draft)
    recipe?.(draft)
  })
  if (origin?.altitude && platforms.length > 0)
    toast(`Every z now counts from the sea, and has taken on the origin's ${formatAltitude(origin.altitude)}`)
}

/** One step of undo, which brings in all that the clutter needs. `level` is as for `addClutter`, or undefined for none. */
export function setClutter(kind: ClutterKind, level: number | undefined): void {
  if (level === undefined) {
    edit(`Remove the ${kind} clutter`, (draft) => removeClutter(draft, kind))
    return
  }
  const isNew = !getScenario().environment.clutter?.[kind]
  let news: string | undefined
  editOnRoundEarth(`Set the ${kind} clutter`, (draft) => {
    addClutter(draft, kind, level)
    if (isNew && kind !== 'rain') news = fitClutterToTerrain(draft, kind)
  })
  if (news) toast(news)
}

/** One step of undo. Turning it off asks first if terrain or clutter would go with it. */
export async function setRoundEarth(isRound: boolean): Promise<void> {
  const { environment, platforms } = getScenario()
  if (isRound) return editOnRoundEarth('Make the Earth round')
  const followers = platforms.filter(({ aboveGround }) => aboveGround)
  const lost = (['terrain', 'clutter'] as const).filter((part) => environment[part])
  const details = [
    ...lost.map((part) => `The ${part} goes with it, since it needs a round Earth.`),
    ...(followers.length > 0 ? [`${namesOf(followers)} will come down with the ground.`] : []),
  ]
  const question = { title: 'Make the Earth flat?', details, action: 'Make it flat', danger: true }
  if (lost.length > 0 && !(await confirm(question))) return
  edit('Make the Earth flat', (draft) => {
    delete draft.environment.earth
    for (const part of lost) delete draft.environment[part]
  })
}

const MOST_NAMES = 3

/** "“Radar” and “Car”", or "12 platforms". */
export function namesOf(platforms: readonly Platform[]): string {
  if (platforms.length > MOST_NAMES) return counted(platforms.length, 'platform')
  return new Intl.ListFormat('en-GB').format(platforms.map((platform) => `“${nameOf(platform)}”`))
}

const FLYING: readonly (Glyph | undefined)[] = ['aircraft', 'helicopter']

/** A site, a vehicle or a low drone: what is never far above the ground, and is not an aircraft. */
function keepsToGround(platform: Platform, earth: Earth, { timing }: Scenario): boolean {
  return !FLYING.includes(platform.glyph) && clearancesOf(platform, earth, timing)[1] <= SAFE_HEIGHT
}

/**
 * Sets or removes the terrain, as one step of undo, and moves the origin (degrees) if one is given. What stood on the
 * old ground stands on the new. What flies keeps its altitude, unless that is now inside a hill.
 */
export function setTerrain(terrain: Terrain | undefined, origin?: { latitude: number; longitude: number }): void {
  const before = getScenario()
  const { timing, environment } = before
  const old = earthIn(before)
  const next = earthIn({ environment: { ...environment, earth: environment.earth ?? earthSchema.parse({}), terrain } })
  const [grounded, lifted] = [new Set<Platform>(), new Set<Platform>()]
  let clutterNews: string | undefined
  edit(terrain ? 'Set the terrain' : 'Remove the terrain', (draft) => {
    if (terrain) draft.environment.terrain = terrain
    else delete draft.environment.terrain
    clutterNews = fitClutterToTerrain(draft, 'sea')
    for (const [index, platform] of before.platforms.entries()) {
      if (platform.aboveGround || !(terrain || old.terrain) || !keepsToGround(platform, old, before)) continue
      countHeightsFrom(draft.platforms[index], old, true, timing.start)
      grounded.add(platform)
    }
    if (terrain) roundEarthOn(draft)
    if (origin) draft.origin = { latitude: origin.latitude, longitude: origin.longitude, altitude: 0 }
    if (!terrain) return
    const shift = before.origin?.altitude ?? 0
    for (const [index, platform] of before.platforms.entries()) {
      if (platform.aboveGround || grounded.has(platform)) continue
      if (!goesUnderground(shift === 0 ? platform : draft.platforms[index], next, timing)) continue
      liftOut(draft.platforms[index], next, timing)
      lifted.add(platform)
    }
  })
  const news = [
    grounded.size > 0 && `Heights now count from the ground for ${namesOf([...grounded])}.`,
    lifted.size > 0 && `Raised ${namesOf([...lifted])} to clear the hills.`,
    clutterNews,
  ].filter(Boolean)
  if (news.length > 0) toast(news.join(' '))
}

/** The platforms whose `errors` say that they are under a round Earth's surface. */
export function buriedIn(scenario: Scenario, errors: readonly Problem[]): Platform[] {
  const earth = earthIn(scenario)
  const indices = new Set(
    errors.flatMap(({ path }) => (path[0] === 'platforms' && path.length > 1 ? Number(path[1]) : [])),
  )
  const suspects = earth.isRound ? [...indices].map((index) => scenario.platforms[index]) : []
  return suspects.filter((platform) => goesUnderground(platform, earth, scenario.timing))
}

/** Raises them where they are under the ground; with `fromGround`, first takes their z as heights above it. */
export function unbury(platforms: readonly Platform[], fromGround: boolean): void {
  const scenario = getScenario()
  edit(`Raise ${namesOf(platforms)} out of the ground`, (draft) => {
    for (const { id } of platforms) {
      const platform = draftOf<Platform>(draft, { kind: 'platform', id })
      if (fromGround) platform.aboveGround = true
      liftOut(platform, earthIn(scenario), scenario.timing)
    }
  })
}
