import { type KeyboardEvent, type ReactNode, type SyntheticEvent, useEffect, useId, useRef, useState } from 'react'
import { InputError } from '../../core/errors'
import { travelOf } from '../../core/geometry/placement'
import type { Vec3 } from '../../core/math/vector'
import type { Platform, Scenario } from '../../core/schema'
import { parsePlacement } from '../../core/text/placement'
import {
  DEFAULT_TOOL,
  describePlace,
  getLink,
  getTime,
  motionOfTyped,
  PRESETS,
  type PresetId,
  placePreset,
  setTool,
  suggestedPlace,
  useScenario,
  Vantage,
} from '../document'
import { SiteChooser, useSite } from '../frame/SiteChooser'
import { Button, formatBearing, formatRange, formatSpeed, isNautical, RoleIcon, refusalOf, shownUnit } from '../ui'

/** `aboveGround` is given only if a height was typed. */
function readMotion(
  scenario: Scenario,
  preset: PresetId,
  text: string,
): { position: Vec3; velocity: Vec3; aboveGround?: boolean } {
  const [range, altitude, speed] = (['range', 'altitude', 'speed'] as const).map((measure) => shownUnit(measure).unit)
  const typed = parsePlacement(text, { range, altitude, speed })
  const aboveGround = typed.altitude === undefined ? undefined : typed.aboveGround === true
  return { ...motionOfTyped(scenario, PRESETS[preset], typed), aboveGround }
}

/** How the line was understood, once it is whole. */
function readBack(scenario: Scenario, site: Platform | undefined, preset: PresetId, text: string): string | undefined {
  try {
    const { position, velocity } = readMotion(scenario, preset, text)
    const { speed, course } = travelOf(velocity)
    const place = describePlace(scenario, site, scenario.timing.start, position)
    return speed > 0 ? `${place}; ${formatSpeed(speed)} on course ${formatBearing(course)}` : place
  } catch (error) {
    if (error instanceof InputError) return undefined
    throw error
  }
}

/** Over the scene while a preset waits for its place: a click gives one, and so does a typed line. */
export function PlaceBar({ preset }: { preset: PresetId }): ReactNode {
  const scenario = useScenario()
  const site = useSite(scenario)
  const [{ text, refusal }, setTyped] = useState<{ text: string; refusal?: string }>({ text: '' })
  const input = useRef<HTMLInputElement>(null)
  const noteId = useId()
  useEffect(() => input.current?.focus(), [])

  const place = (event: SyntheticEvent, another = false): void => {
    event.preventDefault()
    try {
      if (text.trim()) {
        const { position, ...manner } = readMotion(scenario, preset, text)
        placePreset(preset, position, { ...manner, time: scenario.timing.start })
      } else placePreset(preset, suggestedPlace(preset, getLink(), getTime()))
      if (another) setTyped({ text: '' })
      else setTool(DEFAULT_TOOL)
    } catch (error) {
      setTyped({ text, refusal: refusalOf(error) })
    }
  }
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === 'Escape') setTool(DEFAULT_TOOL)
    else if (event.key === 'Enter' && event.shiftKey) place(event, true)
  }
  const { name, role, glyph } = PRESETS[preset]
  // Grey text is what Enter alone would do.
  const { range, bearing } = new Vantage(scenario, site, scenario.timing.start).placementOf(
    suggestedPlace(preset, getLink(), getTime()),
  )
  const suggestion = `${formatRange(range, 3)} ${formatBearing(bearing, 0)}`
  const latitude = scenario.origin ? ' (or 51.5N 0.4W)' : ''
  const hasTerrain = scenario.environment.terrain !== undefined
  const example = `${isNautical() ? '30 nmi' : '50 km'} 090 ${hasTerrain ? '300 ft AGL' : 'FL330'} 450 kt 270`
  const height = hasTerrain ? 'altitude (AGL: above the ground)' : 'altitude'
  const forms = `Range and bearing${latitude}, then ${height}, speed and course if you wish: ${example}`
  return (
    <form className="scene-hint place-bar" aria-label={`Place the ${name.toLowerCase()}`} onSubmit={place}>
      <div>
        <RoleIcon of={role} glyph={glyph} />
        <span className="truncate spacer">Click where the {name.toLowerCase()} goes, or type it</span>
        <span className="muted">
          Place several <kbd>Shift+Enter</kbd>
        </span>
        <Button variant="ghost" onClick={() => setTool(DEFAULT_TOOL)}>
          Cancel <kbd>Esc</kbd>
        </Button>
      </div>
      <div>
        <input
          ref={input}
          className="input"
          aria-label="Place at"
          aria-invalid={refusal !== undefined}
          aria-describedby={noteId}
          autoComplete="off"
          spellCheck={false}
          placeholder={suggestion}
          value={text}
          onChange={(event) => setTyped({ text: event.target.value })}
          onKeyDown={onKeyDown}
        />
        <SiteChooser scenario={scenario} />
        <Button type="submit">
          {text.trim() ? 'Place it' : 'Place it for me'} <kbd>Enter</kbd>
        </Button>
      </div>
      <p id={noteId} className={refusal ? 'field-error' : 'muted'} role={refusal ? 'alert' : undefined}>
        {refusal ?? readBack(scenario, site, preset, text) ?? forms}
      </p>
    </form>
  )
}
