import { Plus, Trash2 } from 'lucide-react'
import type { ReactNode } from 'react'
import { IconButton, Select } from '../../ui'
import type { TableFormat } from './formats'
import type { Layer } from './sheet'

type Props = { format: TableFormat; layers: Layer[]; shown: number; onChange: (layers: Layer[], shown: number) => void }

/** Chooses among a sheet's layers and, where they are not a fixed set, adds, removes and labels them. */
export function LayerBar({ format: { layerNames, layerKey }, layers, shown, onChange }: Props): ReactNode {
  if (!layerNames && !layerKey) return null
  const layer = layers[shown]
  const options = layers.map((_, index) => ({
    value: String(index),
    label: layerNames?.[index] ?? `Table ${index + 1} of ${layers.length}`,
  }))
  const add = (): void =>
    onChange(layers.toSpliced(shown + 1, 0, { ...layer, key: layer.key.map(() => '') }), shown + 1)
  return (
    <div className="sheet-bar">
      <Select
        label="Table"
        value={String(shown)}
        options={options}
        onChange={(index) => onChange(layers, Number(index))}
      />
      {layerKey?.parts.map(({ title, unit }, part) => (
        <label key={title}>
          {title} ({unit})
          <input
            className="input"
            placeholder={layerKey.optional && layers.length === 1 ? 'Any' : undefined}
            value={layer.key[part]}
            onChange={(event) =>
              onChange(layers.with(shown, { ...layer, key: layer.key.with(part, event.target.value) }), shown)
            }
          />
        </label>
      ))}
      {layerKey && (
        <>
          <IconButton icon={Plus} label={`Add a ${layerKey.noun}`} onClick={add} />
          <IconButton
            icon={Trash2}
            label={`Remove this ${layerKey.noun}`}
            disabled={layers.length === 1}
            onClick={() => onChange(layers.toSpliced(shown, 1), Math.max(shown - 1, 0))}
          />
        </>
      )}
    </div>
  )
}
