import { Trash2 } from 'lucide-react'
import type { ReactNode } from 'react'
import { edit, nameOf, useScenario } from '../../document'
import { Row, Section } from '../../inspector/Row'
import { attempt, IconButton, QuantityField } from '../../ui'
import { type Shaped, withMask } from './edits'
import { MOST_HANDLES } from './MaskHandles'
import { LEAST_DEPTH, type Notch, notchesOf, roomFor, withNotchAt, withoutNotch } from './mask'

function OneNotch({ waveform, notch, name }: { waveform: Shaped; notch: Notch; name: string }): ReactNode {
  const scenario = useScenario()
  const { spectrum: mask, sampleRate } = waveform
  const { centre, width, floorDb, shoulderDb } = notch
  const [least, most] = roomFor(mask, notch, sampleRate)
  const change = (wanted: Partial<Notch>): void => {
    const next = { ...notch, ...wanted }
    const floor = [next.centre - next.width / 2, next.centre + next.width / 2]
    edit(
      `Change the mask of ${nameOf(waveform)}`,
      withMask(waveform, withNotchAt(mask, notch, floor, next.floorDb, sampleRate)),
    )
  }
  const remove = (): void =>
    edit(`Remove a notch from ${nameOf(waveform)}`, withMask(waveform, withoutNotch(mask, notch)))
  return (
    <Section
      title={name}
      control={<IconButton icon={Trash2} label={`Remove ${name.toLowerCase()}`} onClick={() => attempt(remove)} />}
    >
      <Row scenario={scenario} paths={[]} title="Centre" help="From the carrier.">
        <QuantityField
          label={`${name} centre`}
          unit="Hz"
          digits={9}
          value={centre}
          min={least + width / 2}
          max={most - width / 2}
          onCommit={(value) => change({ centre: value })}
        />
      </Row>
      {notch.last > notch.first && (
        <Row scenario={scenario} paths={[]} title="Width" help="Of its floor, without the slopes.">
          <QuantityField
            label={`${name} width`}
            unit="Hz"
            digits={9}
            value={width}
            min={0}
            max={2 * Math.min(centre - least, most - centre)}
            onCommit={(value) => change({ width: value })}
          />
        </Row>
      )}
      <Row scenario={scenario} paths={[]} title="Level" help="The upper bound on its floor.">
        <QuantityField
          label={`${name} level`}
          unit="dB"
          value={floorDb}
          max={shoulderDb - LEAST_DEPTH}
          onCommit={(value) => change({ floorDb: value })}
        />
      </Row>
    </Section>
  )
}

export function NotchFields({ waveform }: { waveform: Shaped }): ReactNode {
  const notches = notchesOf(waveform.spectrum).slice(0, MOST_HANDLES)
  const named = notches.map((notch, i) => ({ notch, name: `Notch ${i + 1}` }))
  return (
    <div className="fields">
      <p className="bench-hint">
        {waveform.spectrum.length > MOST_HANDLES
          ? `With more than ${MOST_HANDLES} points, only notches have handles on the spectrum. Edit the rest in the table.`
          : 'Drag the handles on the spectrum, or Tab to one and press the arrow keys.'}
      </p>
      {named.map(({ notch, name }) => (
        <OneNotch key={name} waveform={waveform} notch={notch} name={name} />
      ))}
    </div>
  )
}
