import { memo, type ReactNode } from 'react'
import type { Imported } from '../../../core/import'
import { ReliefPlot } from '../../terrain/ReliefPlot'
import { BistaticPreview, PatternPreview } from './PatternPreview'
import { PlanPreview } from './PlanPreview'
import { MaskPreview, PulsePreview } from './WaveformPreview'

function plotsOf({ kind, part }: Imported): ReactNode {
  switch (kind) {
    case 'antenna':
      return <PatternPreview grid={part} tables={[part.gainDbi]} level={{ label: 'Gain', unit: 'dBi' }} />
    case 'signature': {
      if (part.type === 'bistatic') return <BistaticPreview signature={part} />
      const tables = (part.frequency ? part.rcsDbsm : [part.rcsDbsm]) as number[][][]
      return <PatternPreview grid={part} tables={tables} level={{ label: 'RCS', unit: 'dBsm' }} />
    }
    case 'track':
    case 'targets':
      return <PlanPreview platforms={part} />
    case 'waveform':
      return <PulsePreview waveform={part} />
    case 'spectrum':
      return <MaskPreview mask={part} />
    case 'terrain':
      return <ReliefPlot terrain={part} />
  }
}

/** The part that would go into the scenario. The plots work from whole tables, so they are drawn once for each. */
export const Preview = memo(
  ({ imported }: { imported: Imported }): ReactNode => <div className="import-plots">{plotsOf(imported)}</div>,
)
