import type { ReactNode } from 'react'
import type { Axis } from '../../../core/scoring/results'
import { QuantityField, Select } from '../../ui'
import { reachOf, useStc } from './stc'

const LAWS = [
  { value: '0', label: 'STC off', hint: 'sensitivity time control' },
  { value: '2', label: 'STC R²', hint: 'levels rain' },
  { value: '3', label: 'STC R³', hint: 'levels sea' },
  { value: '4', label: 'STC R⁴', hint: 'levels land and targets' },
]

export function StcControls({ ranges }: { ranges: Axis }): ReactNode {
  const stc = useStc()
  return (
    <span className="stretch">
      <Select
        label="Sensitivity time control"
        value={String(stc.power)}
        options={LAWS}
        onChange={(value) => useStc.setState({ power: Number(value) })}
      />
      {stc.power > 0 && (
        <>
          to
          <QuantityField
            label="Range of full sensitivity"
            unit="m"
            measure="range"
            digits={3}
            min={1}
            max={1e9}
            value={reachOf(stc, ranges)}
            onCommit={(reach) => useStc.setState({ reach })}
            onClear={() => useStc.setState({ reach: undefined })}
          />
        </>
      )}
    </span>
  )
}
