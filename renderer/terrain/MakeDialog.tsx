import { Dices } from 'lucide-react'
import { type ReactNode, useEffect, useState } from 'react'
import type { Terrain } from '../../core/schema'
import {
  LAND_KINDS,
  LAND_LIMITS,
  type Land,
  type LandKind,
  USUAL_BEARING,
  USUAL_LAND,
} from '../../core/terrain/generate'
import { addClutter, amend, LANDS, seaOf, setTerrain, useScenario } from '../document'
import { attempt, Button, Dialog, formatLength, IconButton, QuantityField, Segmented, Switch, toast } from '../ui'
import { ReliefPlot } from './ReliefPlot'
import './terrain.css'

const KINDS: Record<LandKind, [label: string, about: string]> = {
  hills: ['Hills', 'Hills and valleys all round the origin.'],
  ridge: ['Ridge', 'A long ridge across a low plain, to one side of the origin.'],
  island: ['Island', 'An island about the origin, with sea all round.'],
  coast: ['Coast', 'The origin is on the shore, with land behind it and open sea ahead.'],
}

/** While it is not `isCurrent`, the terrain is the one before. */
function useMade(land: Land): { terrain?: Terrain; isCurrent: boolean } {
  const [made, setMade] = useState<{ land: Land; terrain: Terrain }>()
  useEffect(() => {
    const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' })
    worker.onmessage = ({ data }: MessageEvent<Terrain>) => setMade({ land, terrain: data })
    worker.onerror = () => toast('The terrain could not be made; reload the page and try again', { tone: 'error' })
    worker.postMessage(land)
    return () => worker.terminate()
  }, [land])
  return { terrain: made?.terrain, isCurrent: made?.land === land }
}

export function MakeDialog({ onClose }: { onClose: () => void }): ReactNode {
  const [land, setLand] = useState<Land & typeof USUAL_LAND>({ kind: 'hills', ...USUAL_LAND })
  const { terrain, isCurrent } = useMade(land)
  const { environment } = useScenario()
  const [echoes, setEchoes] = useState(false)
  const hasSea = land.kind === 'coast' || land.kind === 'island'
  const field = (key: keyof typeof LAND_LIMITS, label: string) => ({
    label,
    value: land[key],
    min: LAND_LIMITS[key][0],
    max: LAND_LIMITS[key][1],
    onCommit: (value: number) => setLand({ ...land, [key]: value }),
  })
  const make = (): void => {
    setTerrain(terrain)
    if (echoes)
      amend((draft) => {
        addClutter(draft, 'land', LANDS.Farmland)
        if (hasSea) addClutter(draft, 'sea', seaOf(environment).seaState)
      })
    onClose()
  }
  const consequence = environment.terrain
    ? "It takes the place of the scenario's terrain."
    : !environment.earth && 'It makes the Earth round.'
  const footer = (
    <>
      <span className="spacer muted" role="status">
        {isCurrent ? consequence : 'Making…'}
      </span>
      <Button onClick={onClose}>Cancel</Button>
      <Button variant="primary" disabled={!isCurrent} onClick={() => attempt(make)}>
        Make
      </Button>
    </>
  )
  return (
    <Dialog title="Make terrain" width={860} footer={footer} onClose={onClose}>
      <div className="make-terrain">
        <div className="make-terrain-fields">
          <div className="make-terrain-wide">
            <Segmented
              label="Kind of land"
              value={land.kind}
              options={LAND_KINDS.map((value) => ({ value, label: KINDS[value][0] }))}
              onChange={(kind) => setLand({ ...land, kind, bearing: USUAL_BEARING[kind] })}
            />
          </div>
          <p className="make-terrain-wide muted">{KINDS[land.kind][1]}</p>
          <span className="muted">Width</span>
          <QuantityField {...field('size', 'Width')} unit="m" measure="range" />
          <span className="muted">Highest point</span>
          <QuantityField {...field('height', 'Highest point')} unit="m" measure="altitude" />
          {land.bearing !== undefined && (
            <>
              <span className="muted">{land.kind === 'ridge' ? 'Ridge' : 'Land'} at bearing</span>
              <QuantityField {...field('bearing', 'Bearing')} unit="°" />
            </>
          )}
          <span className="muted">Seed</span>
          <div className="make-terrain-seed">
            <QuantityField {...field('seed', 'Seed')} integer digits={16} />
            <IconButton
              icon={Dices}
              label="Other land"
              onClick={() => setLand({ ...land, seed: (land.seed + 1) % LAND_LIMITS.seed[1] })}
            />
          </div>
          {!environment.clutter?.land && !environment.clutter?.sea && (
            <>
              <span className="muted">With clutter</span>
              <Switch label="With clutter" checked={echoes} onChange={setEchoes} />
            </>
          )}
          <p className="make-terrain-wide muted">
            {land.points} × {land.points} heights, {formatLength(land.size / (land.points - 1), 3)} apart. The land
            comes down to the sea at its edges.
          </p>
        </div>
        <div className="make-terrain-map" aria-busy={!isCurrent}>
          {terrain && <ReliefPlot terrain={terrain} />}
        </div>
      </div>
    </Dialog>
  )
}
