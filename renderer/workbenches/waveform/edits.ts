import { type MaskPoint, type Scenario, type Waveform, waveformSchema } from '../../../core/schema'
import { assign, edit, getScenario, nameOf, pathOf, type Recipe } from '../../document'
import { variantsOf } from '../../inspector/spec'
import { converted } from '../../inspector/starters'
import { withNewNotch } from './mask'

export type Shaped = Extract<Waveform, { type: 'shaped' }>

/** Of the same length, with a mask over the same band. */
function asShaped(waveform: Waveform): Shaped {
  const variant = variantsOf(waveformSchema).get('shaped')
  return (
    waveform.type === 'shaped' || !variant ? waveform : converted('waveform', 'shaped', variant, waveform, '')
  ) as Shaped
}

function replacing(waveform: Shaped): Recipe {
  const path = pathOf(getScenario(), { kind: 'waveform', id: waveform.id })
  return (draft: Scenario) => path && assign(draft, path, waveform)
}

export function withMask(waveform: Shaped, spectrum: MaskPoint[]): Recipe {
  return replacing({ ...waveform, spectrum })
}

export function shapeWaveform(waveform: Waveform): void {
  edit(`Shape the spectrum of ${nameOf(waveform)}`, replacing(asShaped(waveform)))
}

export function addNotch(waveform: Waveform): void {
  const shaped = asShaped(waveform)
  edit(`Add a notch to ${nameOf(waveform)}`, withMask(shaped, withNewNotch(shaped.spectrum, shaped.sampleRate)))
}
